export const Button = ({ className }) => <button className={clsx("~flex +px-8", className)} />;

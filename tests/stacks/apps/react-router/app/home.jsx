import Counter from "../src/Counter.jsx";

export const loader = () => ({ title: "Home" });

export default function Home({ loaderData }) {
  return (
    <main className="~$home" _$home="order: 3" {@media print}&="order: 4" title={loaderData.title}>
      <Counter />
    </main>
  );
}

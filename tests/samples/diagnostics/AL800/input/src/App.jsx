export const App = () => <div><sketch use="~$$card" title="Tea" /></div>;

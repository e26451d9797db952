import Counter from "./Counter.jsx";

export default { title: "Counter", component: Counter };

export const Framed = {
  render: () => (
    <section id="frame" className="~$frame" _$frame="order: 3">
      <Counter />
    </section>
  ),
};

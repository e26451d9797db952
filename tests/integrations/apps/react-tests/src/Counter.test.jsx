import "virtual:alchira.css";
import { render } from "@testing-library/react";
import Counter from "./Counter.jsx";

test("the component has its styles", () => {
  const { getByRole, getByText } = render(<Counter />);
  const { color, backgroundColor } = getComputedStyle(getByRole("button"));
  expect([color, backgroundColor]).toEqual(["rgb(0, 128, 0)", "rgb(0, 0, 128)"]);
  expect(getByText("New").id).toBe("badge");
});

test("a test may have styles of its own", () => {
  const { queryByRole } = render(<button type="button" className="~$gone" _$gone="
    display: none;
  " />);
  expect(queryByRole("button", { name: "" })).toBeNull();
  expect(queryByRole("button", { name: "", hidden: true })).not.toBeNull();
});

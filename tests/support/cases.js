/** For cases that are read from a file. `test.each` of an empty list passes, so a reworded page could end its tests. */
export function atLeastOne(cases) {
  if (cases.length === 0) throw new Error("No cases were found to test");
  return cases;
}

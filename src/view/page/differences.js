// Lists the targets whose costs differ most between two plans.

const LISTED_DIFFERENCES = 6;

/** Each target's error, plus the waste since the delivery before it, in points. @param {PlanData} plan */
function targetCosts({ deliveries }) {
  const waste = deliveries.map(([, , , running]) => running[2]);
  return deliveries.map(([, , error], target) => ERROR_POINTS * error + (waste[target] - (waste[target - 1] ?? 0)));
}

/**
 * Returns all the targets that both plans deliver at different costs, by falling difference.
 * @param {PlanData[]} plans
 * @param {(target: number) => void} goTo
 */
function listDifferences(plans, goTo) {
  const [a, b] = plans.map(targetCosts);
  const gaps = a.slice(0, b.length).map((cost, target) => cost - b[target]);
  const ranking = [...gaps.keys()].filter((target) => gaps[target]);
  ranking.sort((one, other) => Math.abs(gaps[other]) - Math.abs(gaps[one]));
  for (const target of ranking.slice(0, LISTED_DIFFERENCES)) {
    const button = create("button", `Target ${target}`);
    button.onclick = () => goTo(target);
    const row = /** @type {HTMLTableSectionElement} */ (element("differences")).insertRow();
    for (const content of [button, pointsText(a[target]), pointsText(b[target]), signed(gaps[target], pointsText)])
      row.insertCell().append(content);
  }
  element("difference-table").hidden = !ranking.length;
  element("no-differences").hidden = ranking.length > 0;
  return ranking;
}

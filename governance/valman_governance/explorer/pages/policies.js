// The policies and groups whose calculation trees the site holds.
"use strict";

function addingPolicies() {
  return ["To add a policy's tree, run ", html("code", "valman explore OUT --policy ID"), "."];
}

function policyTable(policies) {
  return table([
    ["Policy", (policy) => link("policy", { id: policy.policy_id }, policy.policy_id)],
    ["Product", (policy) => policy.product],
    ["Issued", (policy) => policy.issue_year],
    ["Rule set", (policy) => link("rules", { set: policy.rule_set }, policy.rule_set)],
    moneyColumn("face_amount"),
    ["Net premium reserve", (policy) => (policy.in_vm20 ? money(policy.npr) : "outside VM-20"), "number"],
    ["Why it is here", (policy) => policy.chosen, "note"],
  ], policies);
}

function policiesPage() {
  const { seed, size, method, unrepresented } = run.sample;
  return [
    html("h1", "Calculation trees"),
    html("p.lead", `${count(run.policies.length)} of the run's ${counted(run.summary.policies, "policy", "policies")}. `, addingPolicies()),
    run.groups.length > 0 && facts([["Groups", joined(run.groups.map(({ name }) => link("group", { id: name }, name)))]]),
    policyTable(run.policies),
    size > 0 && html("p.note", `The seed is ${seed}. ${method}`),
    unrepresented.length > 0 && html("p.note", `Without a tree: ${unrepresented.join(", ")}.`),
  ];
}

async function policyPage(query) {
  const policy = run.policies.find((one) => one.policy_id === query.id);
  if (!policy) return notFound(`tree of policy ${query.id}`, addingPolicies());
  const tree = await load(policy.tree);
  const path = policy.in_vm20 ? totals.dimensions.filter((name) => name !== "issue_year") : [];
  const above = path.map((name, at) => link("totals",
    Object.fromEntries(path.slice(0, at + 1).map((key) => [key, policy[key]])), memberTitle(name, policy[name])));
  const listed = (row, show) => facts(Object.entries(row)
    .filter(([name, value]) => value !== null && !["tree", "chosen"].includes(name)).map(([name, value]) => [label(name), show(name, value)]));
  const isAmount = (name) => run.summary.added?.[name]?.is_amount ?? !/rate$|year$/.test(name);
  const result = (name, value) => shown(value, isAmount(name) ? "dollars" : null);
  const { issue_date: issued, issue_age: age } = tree.inputs;
  return [
    crumbs(link("totals", {}, "All policies"), above),
    html("h1", `Policy ${policy.policy_id}`),
    html("p.lead",
      `${policy.product}, issued ${issued} at age ${age} for ${money(policy.face_amount)}, in policy year ${policy.policy_year}. `,
      !policy.in_vm20 && `Outside VM-20: ${policy.scope_reason}.`,
      policy.group && ["Its share of the minimum reserve of ", link("group", { id: policy.group }, `group ${policy.group}`), ` is ${money(policy.minimum_reserve)}.`]),
    treeView(tree, { page: "policy", query, year: policy.policy_year }),
    html("div.pair",
      section("Results in the run", listed(policy, result)),
      section("As read from the in-force", listed(tree.inputs, (name, value) => shown(value)))),
  ];
}

async function groupPage(query) {
  const group = run.groups.find((one) => one.name === query.id);
  if (!group) return notFound(`tree of group ${query.id}`);
  return [
    crumbs(link("totals", {}, "All policies"), link("totals", { group: group.name }, `Totals of ${group.name}`)),
    html("h1", `Group ${group.name}`),
    html("p.lead", "Each figure, with the steps that led to it, as the run recorded them."),
    treeView(await load(group.tree), { page: "group", query }),
  ];
}

// The design that the search recommends, and what speaks against relying on it.
import {figure, h, muted, notice, table} from '../../ui.js';
import {chance, count, estimate, exactPercent, label, toPrecisionOf} from '../../format.js';
import {chosenValue, whatIfLink} from '../../designs.js';
import {objectiveName, objectivesOf, outputsAtStake, requiredChance, requirementText} from '../../problem.js';
import {doubts, isUnreliable, verdictBadge} from '../trust/verdict.js';

function estimated(title, answer, mark) {
  const {value, interval} = estimate(answer);
  return figure([title, ' ', mark], value, interval);
}

/** Unless it stands `alone`, a front comes first and carries the doubts of several objectives. */
export function recommendation({study, model}, best, {alone = false} = {}) {
  const objectives = objectivesOf(study);
  const several = objectives.length > 1;
  const {observed} = best;
  const atStake = outputsAtStake(study);
  const rough = best.unsupported || isUnreliable(study, model, atStake);
  const others = study.outputs.filter(({name}) => Object.hasOwn(best.outputs ?? {}, name) && !objectives.some(each => each.output === name && each.quantile == null));
  return [
    (alone || !several) && doubts(study, model, atStake),
    !best.meetsRequirements && notice('warn', 'No design is yet known to meet the requirements. This one is the likeliest to.'),
    best.unsupported && notice('warn', h('strong', {'data-role': 'unsupported'}, 'Unsupported. '), 'No run lies near this design, so its figures are a guess. Simulate it before you rely on it.'),
    best.noSignal && notice('warn', h('strong', {'data-role': 'no-signal'}, 'No signal. '), 'The runs do not show that the inputs matter, so other designs may be as good.'),
    h('div', {class: 'figures'},
      objectives.map((objective, at) => estimated(`Expected ${objectiveName(study, objective)}`, best.objectives?.[at] ?? best,
        verdictBadge(study, model, outputsAtStake({...study, requirements: []}, [objective])))),
      others.map(output => estimated(`Mean ${label(output)}`, best.outputs[output.name], verdictBadge(study, model, [output])))),
    several ? muted('Of the designs on the front, this one is nearest to the best in its weakest objective.') : notice(best.stop && !rough ? 'good' : '', best.advice),
    best.requirements.map((found, at) => {
      const asked = study.requirements?.[at];
      return asked && notice(found.chance >= requiredChance(asked) && best.meetsRequirements && !rough ? 'good' : 'warn',
        `Chance that ${requirementText(asked)}: ${chance(found.chance, requiredChance(asked))} (${exactPercent(requiredChance(asked))} required).`, asked.share == null && ' Single runs may still pass the limit.');
    }),
    table([
      {title: 'Input', cell: label},
      {title: 'Recommended', numeric: true, cell: input => h('strong', {}, chosenValue(input, best.inputs[input.name], rough))},
      observed && {title: 'Best observed', numeric: true, cell: input => chosenValue(input, observed.inputs[input.name])},
    ].filter(Boolean), study.inputs),
    h('div', {class: 'row ending screen-only'}, whatIfLink(study, best.inputs, 'Open it in What if?'), observed && whatIfLink(study, observed.inputs, 'Open the best observed')),
    observed && muted(`The best observed design gave ${toPrecisionOf(observed.mean, (best.upper - best.lower) / 2)} ${observed.count === 1 ? 'in 1 run' : `on average over ${count(observed.count, 'run')}`}. `,
      'Where runs are noisy, luck has a part in that. The recommendation weighs all runs, and need not have been simulated.'),
  ];
}

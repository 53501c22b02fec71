package assess

import (
	"cmp"
	"errors"

	"github.com/ifv/ifv/calc/uncertainty"
	"github.com/ifv/ifv/locales"
)

// MonteCarlo is a budget's simulation by JCGM 101.
type MonteCarlo struct {
	uncertainty.MonteCarlo
	uncertainty.Simulation
}

func (e *engine) simulate(b *Budget) {
	trials := e.count(b.Name(), b.Source.Trials, 0)
	if trials > uncertainty.MaxTrials {
		e.problems.Add(b.Source.Trials.At, b.Name(), locales.Msg("assess.too_many_trials").Int("Most", uncertainty.MaxTrials))
		return
	}
	if trials == 0 || !e.affords(b, trials) {
		return
	}
	settings := uncertainty.MonteCarlo{Trials: trials, Coverage: cmp.Or(b.Coverage, 95), Shortest: b.Source.Shortest}
	simulation, err := b.quantity.Simulate(settings)
	if undefined, ok := errors.AsType[*uncertainty.UndefinedError](err); ok {
		err = locales.Msg("absent.undefined_trials").Int("Undefined", undefined.Undefined).Int("Trials", undefined.Trials)
	} else if errors.Is(err, uncertainty.ErrTooFew) {
		err = locales.Msg("absent.few_trials")
	}
	if err != nil {
		b.omit(reason(err), "mc_value", "mc_u", "mc_low", "mc_high")
		e.notComputable(b.Table, "mc_low")
		return
	}
	b.MonteCarlo = &MonteCarlo{settings, simulation}
	b.omit(locales.Msg("absent.no_variance"), "mc_value", "mc_u")
	if !simulation.NoMean {
		b.set("mc_value", simulation.Value)
	}
	if !simulation.NoVariance {
		b.set("mc_u", simulation.U)
	}
	b.set("mc_low", simulation.Interval.Low)
	b.set("mc_high", simulation.Interval.High)
	if simulation.Undefined > 0 {
		e.find("undefined_trials", Warning, b.Table, "mc_value",
			locales.Msg("finding.undefined_trials").Int("Undefined", simulation.Undefined).Int("Trials", trials))
	}
}

// The simulations of a report may draw this many numbers together, which takes
// some seconds. Ranking a trial costs about as much as leastDraws draws.
const mostDraws, leastDraws = 1_000_000_000, 20

// affords counts a simulation against the report's limit, and reports the first that passes it.
func (e *engine) affords(b *Budget, trials int) bool {
	if e.draws > mostDraws {
		return false
	}
	if e.draws += (e.peers + 1) * int64(trials) * int64(max(b.quantity.Sources(), leastDraws)); e.draws > mostDraws {
		e.problems.Add(b.Source.Trials.At, b.Name(), locales.Msg("assess.too_many_draws"))
	}
	return e.draws <= mostDraws
}

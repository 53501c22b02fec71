package dataset

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

var (
	correlationKeys = []string{"a", "b", "r"}
	sweepKeys       = []string{"input", "from", "to"}
)

func (b *Budget) decodeModel(t *table) {
	t.require("model")
	names := make([]string, len(b.Inputs))
	for i, input := range b.Inputs {
		names[i] = input.ID
	}
	if b.Model = t.formula("model"); len(names) == 0 {
		return
	}
	if !t.mayLack("budget") {
		t.resolveNames(t.get("model"), b.Model, names, true)
	}
	b.Trials = t.number("trials", whole(1000, maxTrials))
	t.onlyWith(t.has("trials"), "trials", "interval")
	b.Shortest = choice(t, "interval", "symmetric", "shortest") == "shortest"
	b.decodeCorrelations(t, names)
	if t := t.table("sweep", sweepKeys); t.node != nil {
		t.require("input", "from", "to")
		b.Sweep = &Sweep{At: t.position(), Input: t.input("input", names), From: t.number("from", anyNumber), To: t.number("to", anyNumber)}
		if from, to := b.Sweep.From, b.Sweep.To; from.isLiteral() && to.isLiteral() && from.Value == to.Value {
			t.fail(t.node, locales.Msg("dataset.empty_sweep"))
		}
	}
}

func (b *Budget) decodeCorrelations(t *table, names []string) {
	seen := map[[2]*Input]bool{}
	t.tables("correlations", correlationKeys, func(t *table) {
		t.require("a", "b", "r")
		c := Correlation{At: t.position(), A: t.input("a", names), B: t.input("b", names), R: t.number("r", between(-1, 1))}
		switch {
		case c.A == nil || c.B == nil:
		case c.A == c.B:
			t.fail(t.node, locales.Msg("dataset.self_correlation").Text("Name", c.A.ID))
		case seen[[2]*Input{c.A, c.B}] || seen[[2]*Input{c.B, c.A}]:
			t.fail(t.node, locales.Msg("dataset.listed_twice").Text("Text", c.A.ID+", "+c.B.ID))
		}
		b.Correlations, seen[[2]*Input{c.A, c.B}] = append(b.Correlations, c), true
	})
}

// input returns the input of the table's budget whose name is at a key.
func (t *table) input(key string, names []string) *Input {
	n := t.get(key)
	if isBlank(n) {
		return nil
	}
	name := t.idOf(n)
	if def := t.byName[t.owner.name+".input."+name]; def != nil {
		t.note(key, WordEntry, name)
		return def.value.(*Input)
	}
	if name != "" {
		t.oneOf(n, typed.Excerpt(name), names)
	}
	return nil
}

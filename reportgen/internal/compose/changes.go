package compose

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// supersedes names the version that this one replaces, and counts what changed.
func (c *composer) supersedes() text {
	summary, versions := c.options.Revision, c.d.Versions
	if summary == nil {
		if len(versions) < 2 {
			return ""
		}
		previous := versions[len(versions)-2]
		return c.word(locales.Msg("changes.supersedes").Text("Version", previous.Number).Date("Date", previous.Date))
	}
	counts := map[revision.Kind]int{}
	var verdict, outcomes text
	var judgedAnew []string
	w := c.forChanges(c.a)
	for _, change := range summary.Changes {
		if counts[change.Kind]++; change.Kind == revision.Verdict && change.Scopes != nil {
			judgedAnew = append(judgedAnew, change.Scopes...)
		} else if change.Kind == revision.Verdict {
			before, after := w.changedValues(change)
			verdict = c.word(locales.Msg("changes.verdict").Markup("Before", string(before)).Markup("After", string(after)))
		}
	}
	if judgedAnew != nil {
		outcomes = c.word(locales.Msg("changes.scope_verdicts").Markup("Scopes", string(w.changedScopes(judgedAnew))))
	}
	digest := c.say("changes.none")
	if len(summary.Changes) > 0 {
		digest = c.word(locales.Msg("changes.digest").Int("Data", counts[revision.Data]).Int("Criteria", counts[revision.Criterion]).
			Int("Texts", counts[revision.Text]).Int("Figures", counts[revision.Figure]))
	}
	supersedes := c.word(locales.Msg("changes.supersedes").Text("Version", summary.Supersedes).Date("Date", summary.Date))
	return join([]text{supersedes, digest, verdict, outcomes}, " ")
}

// changes lists, under the typed description, what really differs from the superseded version.
func (c *composer) changes(own []document.Block) {
	summary := c.options.Revision
	if summary == nil || len(summary.Changes) == 0 {
		return
	}
	c.add(own...)
	c.paragraph(c.word(locales.Msg("changes.description").Markup("Change", string(c.prose(c.d.Current().Change)))))
	c.opening(c.word(locales.Msg("changes.text").Text("Version", summary.Supersedes).Date("Date", summary.Date)))
	t := document.Table{Compact: true, Columns: []document.Column{
		left(c.say("column.item")), left(inBrackets(c.say("column.before"), document.Plain(summary.Supersedes))),
		left(inBrackets(c.say("column.after"), document.Plain(c.d.Current().Number))),
	}}
	w := c.forChanges(c.a)
	for i, change := range summary.Changes {
		if i == 0 || change.Kind != summary.Changes[i-1].Kind {
			t.Rows = append(t.Rows, styled(document.Group, c.say("changes.kind."+string(change.Kind))))
		}
		before, after := w.changedValues(change)
		t.Rows = append(t.Rows, row(w.changedItem(change), before, after))
	}
	c.table(t)
}

// A changeWording words the changes that led to a report.
type changeWording struct {
	*wording
	report *dataset.Dataset
	byKey  map[string]*assess.Assessment // its scopes
}

func (w *wording) forChanges(a *assess.Assessment) changeWording {
	byKey := map[string]*assess.Assessment{}
	for _, scope := range a.Scopes {
		byKey[scope.Dataset.Scope.Key()] = scope
	}
	return changeWording{w, a.Dataset, byKey}
}

// changedItem names a change, after the scopes that have it.
func (w changeWording) changedItem(change revision.Change) text {
	switch {
	case change.Key == revision.AnalyteKey:
		return w.say("changes.analyte")
	case change.Key == revision.MatrixKey:
		return w.say("changes.matrix")
	case len(change.Scopes) == 0:
		return w.changedKey(change)
	case change.Kind == revision.Verdict:
		return w.changedScopes(change.Scopes)
	}
	tables := w.wording
	if scope := w.byKey[change.Scopes[0]]; scope != nil {
		tables = w.of(scope)
	}
	return w.changedScopes(change.Scopes) + " — " + tables.changedKey(change)
}

// changedScopes names by its key a scope that the report no longer has.
func (w changeWording) changedScopes(keys []string) text {
	var scopes []*dataset.Scope
	for _, key := range keys {
		if w.byKey[key] == nil {
			return w.enumerate(each(keys, document.Plain))
		}
		scopes = append(scopes, w.byKey[key].Dataset.Scope)
	}
	switch {
	case len(scopes) == 1:
		return w.scopeName(scopes[0])
	case len(scopes) == len(w.byKey):
		return w.say("changes.every_scope")
	}
	return w.scopesOrOthers(w.report, scopes)
}

// changedMember names an analyte or a matrix that was added or removed.
func (w changeWording) changedMember(role, id string) text {
	members := w.report.Analytes
	if role == revision.MatrixKey {
		members = w.report.Matrices
	}
	if i := slices.IndexFunc(members, func(m *dataset.Member) bool { return m.ID == id }); i >= 0 {
		return w.member(members[i])
	}
	return document.Plain(id)
}

// changedKey gives a change's key, by which it is found in the dataset. If its
// table still exists, a figure or a criterion is first named as in the report.
func (w *wording) changedKey(change revision.Change) text {
	if change.Kind == revision.Verdict {
		return w.say("changes.kind.verdict")
	}
	item := document.Plain(change.Key)
	if change.Row > 0 {
		item = w.word(locales.Msg("changes.row").Markup("Key", string(item)).Int("Row", change.Row))
	}
	for name := change.Key; strings.Contains(name, "."); name = name[:strings.LastIndex(name, ".")] {
		t := w.tables[name]
		if t == nil {
			continue
		}
		figure, isCriterion := strings.CutPrefix(strings.TrimPrefix(change.Key, name+"."), "criteria.")
		if (isCriterion || change.Kind == revision.Figure) && w.Has("figure."+figure) {
			return w.label(t) + ": " + inBrackets(w.figureName(figure), w.unitOf(t, figure)) + " [" + item + "]"
		}
		if w.label(t) != document.Plain(t.ID) {
			return inBrackets(item, w.label(t))
		}
	}
	return item
}

func (w changeWording) changedValues(change revision.Change) (before, after text) {
	switch change.Form {
	case revision.Order:
		return absent, w.say("changes.reordered")
	case revision.Various:
		return absent, w.say("changes.various")
	}
	// Figures get as many digits as it takes to tell them apart.
	for digits := 4; ; digits++ {
		side := func(values []string) text {
			if len(values) == 0 {
				return absent
			}
			return w.enumerate(each(values, func(v string) text { return w.changedValue(change, v, digits) }))
		}
		before, after = side(change.Before), side(change.After)
		if change.Kind != revision.Figure || before != after || digits == 12 {
			return before, after
		}
	}
}

var ruleSigns = strings.NewReplacer("<=", "≤", ">=", "≥", "..", " … ")

func (w changeWording) changedValue(change revision.Change, value string, digits int) text {
	number, err := strconv.ParseFloat(value, 64)
	switch {
	case change.Kind == revision.Verdict:
		return w.say("verdict.short." + value)
	case change.Key == revision.AnalyteKey || change.Key == revision.MatrixKey:
		return w.changedMember(change.Key, value)
	case change.Kind == revision.Figure && err == nil && exactDecimals(number) > 0:
		return text(w.Number(number, digits))
	case change.Form == revision.Number && err == nil:
		return text(w.Exact(number))
	case change.Form == revision.Rule:
		words := strings.Fields(ruleSigns.Replace(value))
		for i, word := range words {
			if _, err := strconv.ParseFloat(word, 64); err == nil {
				words[i] = w.Decimal(word)
			}
		}
		return document.Plain(strings.Join(words, " "))
	case change.Form == revision.Image:
		return document.Plain("SHA-256 " + value[:min(len(value), 12)] + "…")
	case change.Form == revision.Date:
		if day, err := time.Parse(time.DateOnly, value); err == nil {
			return w.day(day)
		}
	}
	return w.marked(value, true)
}

package compose

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// commonTables forgets what kind the studies are.
func commonTables[S assess.Study](studies []inScope[S]) []inScope[*assess.Table] {
	tables := make([]inScope[*assess.Table], len(studies))
	for i, s := range studies {
		tables[i] = inScope[*assess.Table]{s.study.Common(), s.scope}
	}
	return tables
}

// sharedLabel names a table for all its scopes, without the nominal value if that varies.
func (c *composer) sharedLabel(tables []inScope[*assess.Table]) text {
	labels := each(tables, func(t inScope[*assess.Table]) text { return c.of(t.scope).label(t.study) })
	if labels = slices.Compact(labels); len(labels) > 1 {
		labels = slices.Compact(each(labels, withoutBrackets))
	}
	if len(labels) > 1 {
		return document.Plain(tables[0].study.ID)
	}
	return labels[0]
}

func withoutBrackets(label text) text {
	if at := strings.LastIndex(string(label), " ("); at > 0 && strings.HasSuffix(string(label), ")") {
		return label[:at]
	}
	return label
}

func (w *wording) figureEntry(t *assess.Table, name string) entry {
	e := numeric(w.symbol(kind(t), name), w.value(t, name), w.unitOf(t, name))
	e.key = name
	return e
}

// entries gives those of the results that a study has.
func (w *wording) entries(t *assess.Table, results ...[]result) (entries []entry) {
	for _, r := range slices.Concat(results...) {
		if holder := w.holder(t, r); holder != nil {
			entries = append(entries, w.figureEntry(holder, r.name))
		}
	}
	return entries
}

// judged gives each of some criteria of a table to the entry of its figure, which it adds if need be.
func (w *wording) judged(t *assess.Table, criteria []*assess.Criterion, entries []entry) []entry {
	for _, criterion := range criteria {
		e := w.figureEntry(criterion.Table, criterion.Source.Figure)
		if e.rule = w.ruleWithUnit(criterion); criterion.Outcome != assess.Met {
			e.Tone = outcomes[criterion.Outcome].tone
		}
		if criterion.Table != t {
			e.key += " elsewhere"
		}
		same := func(other entry) bool { return other.key == e.key }
		for n := 2; slices.ContainsFunc(entries, func(other entry) bool { return same(other) && other.rule != "" }); n++ {
			e.key = criterion.Source.Figure + strconv.Itoa(n)
		}
		if i := slices.IndexFunc(entries, same); i >= 0 {
			entries[i] = e
		} else {
			entries = append(entries, e)
		}
		if criterion.Level != nil {
			level := numeric(w.say("across.at_level"), w.number(*criterion.Level, 3), w.name(criterion.Table.Unit))
			level.key = e.key + " level"
			entries = append(entries, level)
		}
	}
	return entries
}

// studyOutcome is the gravest outcome of a table's criteria, with the figures that have it if there are several.
func (w *wording) studyOutcome(t *assess.Table) document.Cell {
	if s := w.series[t]; t.EmptyFile != "" || s != nil && s.EmptyFile != "" {
		return w.noData()
	}
	if len(besideClaims(t.Judged)) == 0 {
		return document.Cell{}
	}
	worst := assess.Worst(t.Judged)
	cell := w.outcome(worst)
	if worst != assess.Met && len(t.Judged) > 1 {
		var symbols []text
		for _, criterion := range t.Judged {
			if criterion.Outcome == worst {
				symbols = append(symbols, w.lower(w.symbol(kind(t), criterion.Source.Figure)))
			}
		}
		cell.Text += ": " + join(slices.Compact(symbols), ", ")
	}
	return cell
}

func (w *wording) noData() document.Cell {
	return document.Cell{Text: w.say("across.no_data").Bold(), Tone: document.Warning}
}

// scopesTable sets one study with a row for each scope: the given entries, every
// figure that is judged with its criterion, and the outcome.
func scopesTable[S assess.Study](c *composer, caption text, studies []inScope[S], entries func(*wording, S) []entry) document.Table {
	tables := commonTables(studies)
	shared := c.sharedLabel(tables)
	var rows []scopeRow
	var formulas []saying
	for _, s := range studies {
		w, t := c.of(s.scope), s.study.Common()
		own := w.judged(t, besideClaims(t.Judged), entries(w, s.study))
		if label := w.label(t); label != shared && (withoutBrackets(label) != shared || t.Label != "") {
			own = slices.Insert(own, 0, verbal(w.say("column.study"), label))
		}
		rows = append(rows, scopeRow{s.scope, own, w.studyOutcome(t)})
		for _, criterion := range besideClaims(t.Judged) {
			if formula := w.boundFormula(criterion); formula != "" {
				formulas = append(formulas, saying{scope: s.scope, quote: w.word(locales.Msg("across.criterion_formula").
					Markup("Figure", string(w.symbol(kind(t), criterion.Source.Figure))).Markup("Formula", string(formula)))})
			}
		}
	}
	t := c.oneRowPerAnalyte(c.grid(caption, c.withUncomputed(rows, tables[0].study.Name())))
	t.Notes = append(t.Notes, c.saidOnce(formulas, len(studies))...)
	return t
}

// withUncomputed adds the scopes that have the named study, but for lack of rows no figures at all.
func (c *composer) withUncomputed(rows []scopeRow, name string) []scopeRow {
	places := map[*assess.Assessment]int{}
	for i, scope := range c.a.Scopes {
		places[scope] = i
		if scope.Tables == nil && slices.ContainsFunc(scope.Dataset.Studies, func(s dataset.Study) bool { return s.Common().Name() == name }) {
			rows = append(rows, scopeRow{scope: scope, outcome: c.noData()})
		}
	}
	slices.SortStableFunc(rows, func(a, b scopeRow) int { return cmp.Compare(places[a.scope], places[b.scope]) })
	return rows
}

// scopesConclusion is [composer.conclude] for one study in all its scopes.
func (c *composer) scopesConclusion(tables []inScope[*assess.Table]) {
	var criteria []*assess.Criterion
	var shortfalls []saying
	for _, t := range tables {
		criteria = append(criteria, besideClaims(t.study.Judged)...)
		for _, criterion := range t.study.Judged {
			if criterion.Outcome != assess.Met {
				shortfalls = append(shortfalls, c.shortfallIn(t.scope, criterion))
			}
		}
	}
	c.conclusion(criteria, each(c.sameButForNumbers(shortfalls), c.asOne))
}

// shortfallIn words a criterion that is not met, without naming its table.
func (c *composer) shortfallIn(scope *assess.Assessment, criterion *assess.Criterion) saying {
	w := c.of(scope)
	sentence := strings.TrimPrefix(string(w.unmet(criterion, "")), ". ")
	return saying{scope, text(sentence), w.acceptance(criterion.Deviation)}
}

// scopesNotes prints the laboratory's notes on one table, and then our remarks, each once with its scopes.
// Those of the told tables have been printed already.
func (c *composer) scopesNotes(tables []inScope[*assess.Table], told ...*assess.Table) {
	isTold := func(t inScope[*assess.Table]) bool { return slices.Contains(told, t.study) }
	for _, alike := range alikeIn(tables, func(t inScope[*assess.Table]) dataset.Prose { return t.study.Note }) {
		var lead text
		if len(alike) < len(tables) {
			lead = c.among(scopesIn(alike)).Bold() + "."
		}
		if note := alike[0].study.Note; note != "" && !slices.ContainsFunc(alike, isTold) {
			c.note(note, lead)
		}
	}
	byScope := map[*assess.Assessment]*assess.Table{}
	for _, t := range tables {
		byScope[t.scope] = t.study
	}
	c.scopesRemarks(scopesIn(tables), func(scope *assess.Assessment, f assess.Finding) bool { return f.Table == byScope[scope] })
}

// scopesRemarks prints the remarks that are wanted, each once with its scopes.
func (c *composer) scopesRemarks(scopes []*assess.Assessment, wanted func(*assess.Assessment, assess.Finding) bool) {
	type remark struct {
		finding assess.Finding
		saying
	}
	var remarks []remark
	for _, scope := range scopes {
		for _, f := range scope.Findings {
			if w := c.of(scope); isRemark(f) && wanted(scope, f) {
				remarks = append(remarks, remark{f, saying{scope: scope, sentence: w.printedFinding(f)}})
			}
		}
	}
	for _, same := range alikeIn(remarks, func(r remark) [2]string { return [2]string{r.finding.Code, r.finding.Figure} }) {
		sayings := make([]saying, len(same))
		for i, r := range same {
			sayings[i] = r.saying
		}
		for _, alike := range c.sameButForNumbers(sayings) {
			c.paragraph(c.remarkSaying(same[0].finding, c.asOne(alike)))
		}
	}
}

func scopesIn[S assess.Study](studies []inScope[S]) []*assess.Assessment {
	scopes := make([]*assess.Assessment, len(studies))
	for i, s := range studies {
		scopes[i] = s.scope
	}
	return scopes
}

func studiesOf[S assess.Study](studies []inScope[S]) []S {
	own := make([]S, len(studies))
	for i, s := range studies {
		own[i] = s.study
	}
	return own
}

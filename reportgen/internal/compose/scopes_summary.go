package compose

import (
	"maps"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func (c *composer) summaryAcross(own []document.Block) {
	c.add(own...)
	c.add(c.verdictAcross(append(c.confinements(), c.tallyAcross())...))

	tables := byTable(c.a.Scopes, func(a *assess.Assessment) []*assess.Table { return a.Tables })
	slices.SortStableFunc(tables, func(a, b []inScope[*assess.Table]) int { return byKind(a[0].study, b[0].study) })
	var studies []summarised
	for _, table := range tables {
		if s := c.summarise(table, studyLetter(len(studies))); s.columns > 0 {
			studies = append(studies, s)
		}
	}
	withoutStudies := slices.DeleteFunc(slices.Clone(c.a.Scopes), func(scope *assess.Assessment) bool {
		return slices.ContainsFunc(studies, func(s summarised) bool { return s.entries[scope] != nil })
	})
	for _, part := range inGrids(studies, len(c.namedRows(nil).Columns)) {
		c.summaryGrid(part, withoutStudies)
	}
	c.concernsTable()
}

// A summarised study is its columns of the summary, which a letter ties to its name.
type summarised struct {
	letter, name text
	entries      map[*assess.Assessment][]entry
	criteria     map[*assess.Assessment][]*assess.Criterion
	symbols      legend
	columns      int
}

// studyLetter counts a, b, … z, aa, ab.
func studyLetter(n int) text {
	if n < 26 {
		return text(rune('a' + n))
	}
	return studyLetter(n/26-1) + studyLetter(n%26)
}

func (c *composer) summarise(tables []inScope[*assess.Table], letter text) summarised {
	s := summarised{
		letter: letter, name: c.sharedSubject(tables),
		entries: map[*assess.Assessment][]entry{}, criteria: map[*assess.Assessment][]*assess.Criterion{},
	}
	var rows []scopeRow
	budgets := map[*assess.Table]*assess.Budget{}
	for _, each := range tables {
		for _, b := range assess.Studies[*assess.Budget](each.scope) {
			if b.Table == each.study && showsExpanded(b) {
				budgets[b.Table] = b
			}
		}
	}
	factor := c.sharedCoverage(slices.Collect(maps.Values(budgets)))
	for _, each := range tables {
		t, w := each.study, c.of(each.scope)
		names := c.headlineFigures(t)
		entries := w.entries(t, ofStudy(names...))
		if b := budgets[t]; b != nil {
			u := verbal(w.symbol("budget", "expanded")+factor, w.expandedWithout(b, factor))
			entries, names = append(entries, u.centred()), append(names, "expanded")
		}
		entries = w.judged(t, t.Judged, entries)
		for _, criterion := range t.Judged {
			names = append(names, criterion.Source.Figure)
		}
		for _, name := range names {
			s.symbols.add(w, w.symbol(kind(t), name), w.figureName(name))
		}
		for i := range entries {
			entries[i].heading = c.apartFromAdopted(t, entries[i].key, entries[i].heading) + ("\u00a0(" + letter + ")").Sup()
		}
		s.entries[each.scope], s.criteria[each.scope] = entries, t.Judged
		rows = append(rows, scopeRow{entries: entries})
	}
	for _, column := range columnsOf(rows) {
		s.columns += min(max(len(column.rules()), 1), 2)
	}
	return s
}

// inGrids shares the studies out among the fewest grids that fit a page's width, evenly.
func inGrids(studies []summarised, namingColumns int) [][]summarised {
	const pageWidth, nameWidth = 12, 2 // in columns of figures
	mostColumns := pageWidth - nameWidth*namingColumns
	fill := func(room int) (grids [][]summarised) {
		used := 0
		for _, s := range studies {
			if grids == nil || used+s.columns > room {
				grids, used = append(grids, nil), 0
			}
			grids[len(grids)-1], used = append(grids[len(grids)-1], s), used+s.columns
		}
		return grids
	}
	room := mostColumns
	for room > 1 && len(fill(room-1)) == len(fill(mostColumns)) {
		room--
	}
	if studies == nil {
		return [][]summarised{nil}
	}
	return fill(room)
}

// summaryGrid has a row for each scope with any of the studies, and for those that have none at all.
func (c *composer) summaryGrid(studies []summarised, withoutStudies []*assess.Assessment) {
	var rows []scopeRow
	for _, scope := range c.a.Scopes {
		r := scopeRow{scope: scope, outcome: c.standing(scope)}
		for _, s := range studies {
			r.entries = append(r.entries, s.entries[scope]...)
		}
		if r.entries != nil || slices.Contains(withoutStudies, scope) {
			r.outcome.Text = join(append([]text{r.outcome.Text}, c.grounds(scope, studies)...), "\n")
			rows = append(rows, r)
		}
	}
	var key, symbols []text
	for _, s := range studies {
		key = append(key, "("+s.letter+")\u00a0"+s.name)
		for _, symbol := range s.symbols {
			if !slices.Contains(symbols, symbol) {
				symbols = append(symbols, symbol)
			}
		}
	}
	t := c.grid("", rows)
	if studies != nil {
		t.Notes = []text{join(append([]text{stopped(c.enumerate(key)), stoppedIfAny(c.enumerate(symbols))}, t.Notes...), " ")}
	}
	t.OnePage = true
	c.table(t)
}

func stoppedIfAny(t text) text {
	if t == "" {
		return ""
	}
	return stopped(t)
}

// grounds says in words which of a scope's figures in a grid fall short, and whether an objection stands.
func (c *composer) grounds(scope *assess.Assessment, studies []summarised) (lines []text) {
	if scope.Tables == nil {
		return []text{c.noData().Text}
	}
	for _, outcome := range []assess.Outcome{assess.Failed, assess.NotEvaluated, assess.Accepted} {
		var letters []text
		for _, s := range studies {
			if slices.ContainsFunc(s.criteria[scope], func(j *assess.Criterion) bool { return j.Outcome == outcome }) {
				letters = append(letters, s.letter)
			}
		}
		if letters != nil {
			lines = append(lines, c.outcome(outcome).Text+"\u00a0("+join(letters, ",\u00a0")+")")
		}
	}
	if len(scope.Objections()) > 0 {
		lines = append(lines, c.say("bearing.objection"))
	}
	return lines
}

// standing is a scope's own verdict, unless it is withdrawn.
func (w *wording) standing(scope *assess.Assessment) document.Cell {
	if scope.Withdrawn() {
		return document.Cell{Text: w.say("across.outcome.withdrawn").Bold(), Tone: document.Muted}
	}
	return document.Cell{Text: w.say("across.outcome." + string(scope.Verdict)), Tone: verdictTones[scope.Verdict]}
}

// suitable returns the scopes for which the method is declared.
func (c *composer) suitable() []*assess.Assessment {
	return slices.DeleteFunc(c.a.Declared(), func(s *assess.Assessment) bool { return !isSuitable(s.Verdict) })
}

// verdictAcross counts the scopes that are suitable and names all the others, before any further lines.
func (c *composer) verdictAcross(further ...text) document.Callout {
	verdict, suitable, withdrawn := c.a.Verdict, len(c.suitable()), c.withdrawn()
	title := c.verdict(verdict)
	switch {
	case !isSuitable(verdict) && suitable > 0:
		title = c.say("across.verdict." + string(verdict))
	case isSuitable(verdict) && len(withdrawn) > 0:
		title = c.word(locales.Msg("across.verdict.but_withdrawn").Markup("Verdict", string(title)))
	}
	counts := []text{c.word(locales.Msg("across.suitable."+c.scopesAre()).Int("Count", suitable).Int("Total", len(c.a.Scopes)))}
	add := func(id string, scopes []*assess.Assessment) {
		if len(scopes) > 0 {
			names := c.enumerate(each(c.abridged(scopes), c.nameInList))
			counts = append(counts, inBrackets(c.say("across.those."+id), text(c.Int(len(scopes)))).Bold()+": "+stopped(names))
		}
	}
	for _, v := range []assess.Verdict{assess.SuitableWithDeviations, assess.NotSuitable, assess.Incomplete} {
		add(string(v), slices.DeleteFunc(c.a.Declared(), func(s *assess.Assessment) bool { return s.Verdict != v }))
	}
	add("withdrawn", withdrawn)
	lines := slices.DeleteFunc([]text{join(counts, " "), join(further, " ")}, func(line text) bool { return line == "" })
	return document.Callout{Tone: verdictTones[verdict], Title: title, Lines: lines}
}

// confinements says what the favourable verdicts cover, where that is less than a whole validation.
func (c *composer) confinements() []text {
	suitable := c.suitable()
	return c.saidOnce(c.fromEach(suitable, func() []text { return []text{c.confinement()} }), len(suitable))
}

// tallyAcross counts criteria and findings once for each declared scope that has them.
func (c *composer) tallyAcross() text {
	declared := c.a.Declared()
	if len(declared) == 0 {
		return ""
	}
	var criteria []*assess.Criterion
	for _, scope := range declared {
		criteria = append(criteria, scope.Criteria...)
	}
	tally := c.tallyOf(criteria, func(pick func(*assess.Assessment) []assess.Finding) (count int) {
		for _, scope := range declared {
			count += len(pick(scope))
		}
		return count
	})
	if len(declared) < len(c.a.Scopes) && criteria != nil {
		tally += " " + c.say("across.without_withdrawn")
	}
	return tally
}

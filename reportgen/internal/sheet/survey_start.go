package sheet

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Start is a guess at a series in a table, which has been read without a fault.
// Its results are the column "value".
type Start struct {
	Request   Request
	GroupBy   string   // one of its columns, or empty
	OfSamples bool     // its columns side by side are replicates, so each row is a sample
	Others    []string // the headers of columns that may hold the results as well
	Table     Table
}

// Words of headers, folded.
const (
	resultWords = " result results resultado resultados value valor conc concentration concentracion amount found measured hallado " +
		"obtenido count recuento αποτελεσμα τιμη συγκεντρωση "
	signalWords      = " area abs absorbance absorbancia signal senal response respuesta intensity cps εμβαδον απορροφηση σημα "
	otherNumberWords = " rsd sd cv nominal expected theoretical teorico esperado added anadido level nivel dilution dilucion id no n " +
		"rep replicate replica ονομαστικη επιπεδο αραιωση "
	selectingWords = " analyte compound element parameter component analito compuesto elemento parametro level nivel matrix matriz " +
		"type tipo test ensayo fraction fraccion αναλυτησ ουσια ενωση στοιχειο παραμετροσ επιπεδο υποστρωμα τυποσ "
	groupingWords  = " day dia ημερα analyst analista operator operador run batch lote serie σειρα "
	replicateWords = " r rep repl replicate replica dup duplicate duplicado repeticion επαναληψη "
	summaryWords   = " rsd sd cv der rpd stdev media μεσοσ μεση μο "
	blankWords     = " blank blk calblk rinse wash blanco lavado τυφλο λευκο "
)

var bracketed = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\([^)]*\)|\[[^]]*]`) })

func (c ColumnSurvey) says(words string) bool {
	return slices.ContainsFunc(labelWords(withoutDigits(bracketed().ReplaceAllString(c.Header, " "))), func(word string) bool { return listed(words, word) })
}

func wordsOf(text string) []string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	for i := range words {
		words[i] = typed.Fold(words[i])
	}
	return words
}

// summarises reports whether the header names a statistic of other columns or of unseen readings.
func (c ColumnSurvey) summarises() bool {
	whole := meaningOf(&cell{text: c.Header})
	return c.Header != c.Position && (whole.certainty == certain && (whole.statistic == mean || whole.statistic == deviation) ||
		c.says(" min max minimo maximo minimum maximum ") && whole.certainty == certain ||
		slices.ContainsFunc(wordsOf(strings.ReplaceAll(c.Header, ".", "")), func(word string) bool {
			return listed(summaryWords, word) || anywhere()[word].certainty == certain
		}))
}

// repeats reports whether the column has several values, each in two rows on average.
func (c ColumnSurvey) repeats() bool {
	distinct := make(map[string]bool)
	for _, cell := range c.cells {
		distinct[cell.text] = true
	}
	return len(distinct) > 1 && 2*len(distinct) <= len(c.cells)
}

// promise ranks the columns that may hold the results: by their header, then by
// having decimals, and last those that count the rows or never change.
func (c ColumnSurvey) promise() (rank int) {
	if c.Numbers == 0 || c.Dates > c.Numbers || c.summarises() {
		return -unbounded
	}
	counts, constant, decimals := true, true, false
	for i, cell := range c.cells {
		if cell.isNumber() {
			counts, constant = counts && cell.number == c.cells[0].number+float64(i), constant && cell.text == c.cells[0].text
			decimals = decimals || !isWhole(cell)
		}
	}
	for _, sign := range []struct {
		holds  bool
		weight int
	}{
		{c.says(resultWords), 4}, {c.says(signalWords), 3}, {decimals, 2}, {counts && !decimals || constant, -3},
		{c.says(otherNumberWords) && !c.says(replicateWords) || c.Texts > c.Numbers, -5},
	} {
		if sign.holds {
			rank += sign.weight
		}
	}
	return rank
}

// start tries the fullest guess first, and gives up its parts until one can be read.
func (f *file) start(request Request, s TableSurvey, alone bool) (Start, error) {
	if len(s.Columns) == 0 {
		return Start{}, locales.Msg("sheet.no_header")
	}
	var summaries []string
	for _, c := range s.Columns {
		if c.Numbers > 0 && c.summarises() {
			summaries = append(summaries, c.Header)
		}
	}
	if summaries != nil && !slices.ContainsFunc(s.Columns, func(c ColumnSurvey) bool { return c.promise() >= 0 && !c.says(groupingWords) }) {
		return Start{}, problem.List{{At: problem.Position{File: request.File}, Message: locales.Msg("inspect.only_summaries").Text("Headers", quoteAll(summaries))}}
	}
	guess := guessSeries(request, s)
	plain := guess
	plain.GroupBy, plain.Request.Columns = "", slices.DeleteFunc(slices.Clone(guess.Request.Columns), func(w Wanted) bool { return !w.Numeric })
	ranges := []string{s.Range}
	if alone {
		ranges = []string{"", s.Range} // so that rows may be added
	}
	var err error
	for _, start := range []Start{guess, plain} {
		for _, start.Request.Range = range ranges {
			if err = f.try(&start, s); err == nil {
				return start, nil
			}
		}
	}
	return Start{}, err
}

// try reads a start. Where the file leaves the decimal sign open, it takes 1,234
// and 1.234 to have three decimals.
func (f *file) try(s *Start, survey TableSurvey) error {
	table, faults := f.read(s.Request)
	if err := faults.err(); errors.Is(err, locales.Msg("sheet.ambiguous_number")) || errors.Is(err, locales.Msg("sheet.bare_comma")) {
		s.Request.Decimal = "."
		for _, c := range survey.Columns {
			if slices.ContainsFunc(c.cells, func(c *cell) bool { return c.isNumber() && strings.Contains(c.text, ",") }) {
				s.Request.Decimal = ","
			}
		}
		table, faults = f.read(s.Request)
	}
	if faults.any() {
		return faults.err()
	}
	if len(table.Columns[0].Censored) == table.Rows {
		return locales.Msg("sheet.no_data")
	}
	s.Table = table
	if s.GroupBy != "" && !groupsRows(table.Columns[1]) {
		s.GroupBy = ""
	}
	return nil
}

// groupsRows reports whether a column would make several groups, not all of one row.
func groupsRows(c Column) bool {
	groups := make(map[string]bool)
	for i, e := range c.entries {
		if c.Moments != nil && !c.Moments[i].IsZero() {
			groups[dayKey(c.Moments[i])] = true
		} else {
			groups[typed.Label(e.text)] = true
		}
	}
	return len(groups) > 1 && len(groups) < len(c.entries)
}

func guessSeries(request Request, s TableSurvey) Start {
	ranks := make(map[string]int)
	best := s.Columns[0]
	for _, c := range s.Columns {
		if ranks[c.Position] = c.promise(); ranks[c.Position] >= ranks[best.Position] {
			best = c
		}
	}
	var others []ColumnSurvey
	var rivals []string
	for _, c := range s.Columns {
		if c.Position == best.Position || !s.NoHeader && ranks[c.Position] > -unbounded && liesBeside(c.Header, best.Header) {
			request.Columns = append(request.Columns, Wanted{Name: "value", Header: c.Header, Numeric: true, Censorable: true})
		} else if len(c.cells) > 0 {
			others = append(others, c)
			if rank := ranks[c.Position]; rank > -unbounded && rank >= min(ranks[best.Position], max(ranks[best.Position]-2, 1)) && !c.says(groupingWords) {
				rivals = append(rivals, c.Header)
			}
		}
	}
	start := Start{Request: request, Others: rivals}
	sideBySide := len(request.Columns) > 1
	start.Request.Where = guessFilter(others, best)
	i := slices.IndexFunc(others, func(c ColumnSurvey) bool { return c.Dates > c.Texts+c.Numbers || c.says(groupingWords) })
	switch {
	case sideBySide && !best.says(replicateWords) && (withoutDigits(best.Header) != "" || !s.Columns[0].says(replicateWords)):
	case i >= 0:
		name := "day"
		if others[i].Dates == 0 && !typed.NamesDate(others[i].Header) {
			name = "run"
		}
		start.Request.Columns = append(start.Request.Columns, Wanted{Name: name, Header: others[i].Header})
		start.GroupBy, start.Request.ByRow = name, true
	case sideBySide:
		start.OfSamples, start.Request.ByRow = true, true
	}
	return start
}

// liesBeside knows "Day 1" and "Day 2", 1 and 2, or two dates.
func liesBeside(header, other string) bool {
	moments := typed.Calendar{}.Read([]string{header, other}).Moments
	if moments != nil {
		return !moments[0].IsZero() && !moments[1].IsZero()
	}
	stem := withoutDigits(header)
	return stem == withoutDigits(other) && !strings.ContainsAny(stem, "/.")
}

// guessFilter keeps the rows that are like the first that is no blank, in the columns
// that name an analyte or a level, or failing those, in the first whose texts repeat.
func guessFilter(columns []ColumnSurvey, results ColumnSurvey) (where []Condition) {
	var model *row
	if i := slices.IndexFunc(results.rows, func(r *row) bool {
		return !slices.ContainsFunc(wordsOf(lineOf(r.cells)), func(word string) bool { return listed(blankWords, word) })
	}); i >= 0 {
		model = results.rows[i]
	}
	var fallback []Condition
	for _, c := range columns {
		if !c.repeats() || c.Dates > 0 || c.says(groupingWords) {
			continue
		}
		first := model.at(c.cells[0].column)
		if first == nil && model != nil && c.says(selectingWords) { // as a matrix is for a standard
			continue
		}
		first = cmp.Or(first, c.cells[0])
		condition := Condition{Header: c.Header, Values: []Value{{Text: first.text, IsNumber: first.kind == storedNumber}}}
		if c.says(selectingWords) {
			where = append(where, condition)
		} else if fallback == nil && c.Texts > c.Numbers && 2*len(c.cells) > len(columns[0].cells) {
			fallback = []Condition{condition}
		}
	}
	if where == nil {
		return fallback
	}
	return where
}

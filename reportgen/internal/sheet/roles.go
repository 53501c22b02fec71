package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Role is what a column is taken for.
type Role string

// The roles.
const (
	Ignored   Role = "ignored"
	Result    Role = "result"
	Day       Role = "day"
	Level     Role = "level"
	Analyte   Role = "analyte"
	Matrix    Role = "matrix"
	X         Role = "x"
	Y         Role = "y"
	Replicate Role = "replicate" // only as what columns side by side stand for
)

// Words of headers, folded.
const (
	analyteWords = " analyte compound element parameter component analito compuesto elemento parametro αναλυτησ ουσια ενωση στοιχειο παραμετροσ "
	matrixWords  = " matrix matriz υποστρωμα μητρα "
	amountWords  = " level nivel επιπεδο nominal expected theoretical teorico esperado added anadido spike ονομαστικη "
	xWords       = " x c standard std calibration patron estandar calibracion προτυπο βαθμονομηση "
	typeWords    = " type tipo τυποσ "
	gradeWords   = " low mid medium middle high bajo medio alto χαμηλο μεσαιο υψηλο "
)

// guessRoles starts from the columns that a series would be read from.
func (t TableSurvey) guessRoles(columns []ColumnSurvey) (roles []Role, sides Role) {
	roles = slices.Repeat([]Role{Ignored}, len(columns))
	claim := func(role Role, fits func(ColumnSurvey) bool) {
		for i, c := range columns {
			if !slices.Contains(roles, role) && roles[i] == Ignored && len(c.cells) > 0 && !namesUnits(c.Header) && fits(c) {
				roles[i] = role
			}
		}
	}
	results := t.guessResults(columns, roles)
	if len(results) == 0 {
		return roles, Day
	}
	claim(Analyte, func(c ColumnSurvey) bool { return c.says(analyteWords) })
	claim(Matrix, func(c ColumnSurvey) bool { return c.says(matrixWords) })
	if slices.Contains(roles, Y) {
		return roles, Replicate
	}
	first := results[0]
	// What only the standards of an export have is no level of its results.
	isBeside := func(c ColumnSurvey) bool {
		return slices.ContainsFunc(first.rows, func(r *row) bool { return r.at(c.at) != nil })
	}
	claim(Level, func(c ColumnSurvey) bool { return c.says(amountWords) && isBeside(c) })
	claim(Level, func(c ColumnSurvey) bool { return c.says(typeWords) && c.repeats() })
	claim(Day, func(c ColumnSurvey) bool { return c.Dates > c.Texts+c.Numbers || typed.NamesDate(c.Header) })
	claim(Day, func(c ColumnSurvey) bool {
		return c.says(groupingWords) || c.Texts > 0 && ColumnSurvey{Header: c.cells[0].text}.says(groupingWords)
	})
	switch sides = Day; {
	case len(results) > 1 && !slices.Contains(roles, Level) && (first.says(amountWords+gradeWords) || typed.IsNumber(first.Header) && first.Header != "1"):
		return roles, Level
	case slices.Contains(roles, Day) || first.says(replicateWords):
		sides = Replicate
	}
	claim(Level, func(c ColumnSurvey) bool {
		if c.Texts <= c.Numbers || c.says(replicateWords) {
			return len(results) > 1 && c.Numbers > 0 && c.says(resultWords) && c.at < first.at
		}
		return c.repeats() || len(results) > 1 && slices.ContainsFunc(c.cells, func(other *cell) bool {
			return withoutDigits(other.text) != withoutDigits(c.cells[0].text) && !isSummaryLabel(other)
		})
	})
	return roles, sides
}

// guessResults marks the results or else a calibration's x and y, and returns the columns of results or signals.
func (t TableSurvey) guessResults(columns []ColumnSurvey, roles []Role) (results []ColumnSurvey) {
	mark := func(role Role, fits func(ColumnSurvey) bool) {
		for i, c := range columns {
			if roles[i] == Ignored && fits(c) {
				roles[i], results = role, append(results, c)
			}
		}
	}
	isSignal := func(c ColumnSurvey) bool { return c.Numbers > 0 && !c.summarises() && c.says(signalWords+"y ") }
	isAmount := func(c ColumnSurvey) bool {
		return c.Numbers > c.Texts && !isSignal(c) && c.says(resultWords+amountWords+xWords)
	}
	isGrade := func(c ColumnSurvey) bool {
		return c.Numbers > c.Texts && c.says(gradeWords) && !c.says(" limit limite οριο ")
	}
	x := slices.IndexFunc(columns, func(c ColumnSurvey) bool { return isAmount(c) && c.says(resultWords) })
	if x < 0 {
		x = slices.IndexFunc(columns, isAmount)
	}
	switch {
	case t.NoHeader:
		mark(Result, func(c ColumnSurvey) bool { return c.Numbers > c.Texts && (len(columns) == 1 || !c.numbersRows()) })
	case x >= 0 && (columns[x].holdsStandards() || columns[x].says(xWords)) && slices.ContainsFunc(columns, isSignal):
		roles[x] = X
		first := columns[slices.IndexFunc(columns, isSignal)]
		mark(Y, func(c ColumnSurvey) bool {
			return isSignal(c) && liesBeside(c.Header, first.Header) || c.at == first.at
		})
	case len(slices.DeleteFunc(slices.Clone(columns), func(c ColumnSurvey) bool { return !isGrade(c) })) > 1:
		mark(Result, isGrade)
	default:
		wanted := guessSeries(Request{}, t).Request.Columns
		mark(Result, func(c ColumnSurvey) bool {
			return c.Header != "" && !c.summarises() && slices.ContainsFunc(wanted, func(w Wanted) bool { return w.Numeric && w.Header == c.Header })
		})
	}
	return results
}

// numbersRows reports whether the column runs 1, 2, 3…
func (c ColumnSurvey) numbersRows() bool {
	for i, cell := range c.cells {
		if cell.isNumber() && cell.number != float64(i+1) {
			return false
		}
	}
	return len(c.cells) > 1
}

// holdsStandards reports whether the column starts with round numbers that rise at least threefold.
func (c ColumnSurvey) holdsStandards() bool {
	var rising []float64
	for _, cell := range c.cells {
		if !cell.isNumber() {
			continue
		}
		if len(rising) > 0 && cell.number < rising[len(rising)-1] {
			break
		}
		if mantissa, _, _ := strings.Cut(strconv.FormatFloat(cell.number, 'e', -1, 64), "e"); len(mantissa) > len("1.25") {
			return false
		}
		rising = append(rising, cell.number)
	}
	rising = slices.Compact(rising)
	return len(rising) >= 3 && rising[len(rising)-1] >= 3*rising[0]
}

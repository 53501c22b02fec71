package sheet

import (
	"regexp"
	"strings"
	"sync"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

const maxFormula = 8192 // characters; Excel's own limit

// A formula is one that draws only on rows above its own, as a summary does.
type formula struct {
	text       string
	summarises bool // it is a statistic of several cells of its own column
}

var (
	referencePattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(!?)(\$?\b[A-Z]{1,3}\$?\d+)(?::(\$?[A-Z]{1,3}\$?\d+))?\b(\(?)`)
	})
	statisticPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\b(AVERAGE|AVEDEV|STDEV|VAR|MEDIAN|GEOMEAN|TRIMMEAN|SUM|MIN|MAX|COUNT|SUBTOTAL|AGGREGATE|` +
			`SLOPE|INTERCEPT|RSQ|CORREL|PEARSON|STEYX|DEVSQ)[A-Z.]*\(`)
	})
)

// formulaOverRowsAbove returns nil for the formula of a replicate, which draws
// on its own row or on another sheet.
func formulaOverRowsAbove(source string, column, row int) *formula {
	if len(source) > maxFormula || strings.Contains(source, "#This Row") {
		return nil
	}
	upper := strings.ToUpper(source)
	references, ownCells := 0, 0
	for _, match := range referencePattern().FindAllStringSubmatch(upper, -1) {
		otherSheet, from, to, call := match[1] != "", match[2], match[3], match[4] != ""
		if call { // LOG10(
			continue
		}
		if to == "" {
			to = from
		}
		a, ok := parseArea(from + ":" + to)
		if !ok || otherSheet || a.bottom >= row {
			return nil
		}
		references++
		if a.left <= column && column <= a.right {
			ownCells += a.bottom - a.top + 1
		}
	}
	totalsRow := strings.HasPrefix(upper, "SUBTOTAL(") && strings.Contains(upper, "[")
	if references == 0 && !totalsRow {
		return nil
	}
	counter := strings.HasSuffix(upper, ")+1") // MAX(A$1:A6)+1 numbers the rows
	statistic := statisticPattern().MatchString(upper) || strings.Contains(upper, ")/")
	return &formula{"=" + typed.Excerpt(source), totalsRow || (ownCells > 1 && statistic && !counter)}
}

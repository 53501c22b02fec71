package sheet

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A profile describes the data rows read so far, so that a summary stands out.
type profile struct {
	rows    int
	always  []int            // the columns that every row fills
	columns []*columnProfile // by column
}

type columnProfile struct {
	filled, names int
	codes         int             // the names that are no words
	hasLevels     bool            // such as Baja
	labels        map[string]bool // names that could have been a summary's label
	numbers       int
	mean, squares float64 // by Welford's update
	low, high     float64
}

func (p *profile) add(cells []cell) {
	p.rows++
	p.always = p.always[:0]
	if len(cells) > 0 {
		p.columns = append(p.columns, make([]*columnProfile, max(0, cells[len(cells)-1].column+1-len(p.columns)))...)
	}
	for i := range cells {
		c := &cells[i]
		if p.columns[c.column] == nil {
			p.columns[c.column] = &columnProfile{low: math.Inf(1), high: math.Inf(-1)}
		}
		column := p.columns[c.column]
		if column.add(c); column.filled == p.rows {
			p.always = append(p.always, c.column)
		}
	}
}

func (p *profile) column(at int) columnProfile {
	if at < len(p.columns) && p.columns[at] != nil {
		return *p.columns[at]
	}
	return columnProfile{}
}

func (p *columnProfile) add(c *cell) {
	p.filled++
	switch {
	case c.isNumber():
		p.numbers++
		step := c.number - p.mean
		p.mean += step / float64(p.numbers)
		p.squares += step * (c.number - p.mean)
		p.low, p.high = min(p.low, c.number), max(p.high, c.number)
	case c.kind == plainText:
		p.names++
		if isCode(c.text) {
			p.codes++
		}
		if len(c.text) > maxLabel {
			return
		}
		p.hasLevels = p.hasLevels || namesLevel(c)
		if meaningOf(c).certainty != noLabel {
			if p.labels == nil {
				p.labels = make(map[string]bool)
			}
			p.labels[c.text] = true
		}
	}
}

func isCode(name string) bool {
	return utf8.RuneCountInString(name) <= 2 || strings.ContainsAny(name, "0123456789")
}

func namesLevel(c *cell) bool {
	return c != nil && len(c.text) <= longestLevelWord && listed(levelWords, typed.Fold(c.text))
}

// gives reports whether the cell is that statistic of the column, to the cell's last digit.
func (p columnProfile) gives(s statistic, c *cell) bool {
	if p.numbers < 2 {
		return false
	}
	near := func(v float64) bool { return math.Abs(c.number-v) <= lastPlace(c)/2+1e-9*math.Abs(v) }
	n := float64(p.numbers)
	switch s {
	case mean:
		return near(p.mean)
	case deviation:
		return near(math.Sqrt(p.squares/(n-1))) || near(math.Sqrt(p.squares/n))
	case count:
		return c.number == n
	default:
		return false
	}
}

// lastPlace returns one unit of a number's last digit.
func lastPlace(c *cell) float64 {
	mantissa, power, _ := strings.Cut(strings.ToLower(c.text), "e")
	exponent, _ := strconv.Atoi(power)
	if at := strings.LastIndexAny(mantissa, ".,"); at >= 0 {
		exponent -= len(mantissa) - at - 1
	}
	return math.Pow10(exponent)
}

// lacksCell reports whether the row leaves empty a column, from left to right, that all rows above fill.
func (p *profile) lacksCell(r *row, left, right int) bool {
	return slices.ContainsFunc(p.always, func(at int) bool { return at >= left && at <= right && r.at(at) == nil })
}

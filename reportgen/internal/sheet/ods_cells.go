package sheet

import (
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

func (s *odsSheet) readCell(p *part, e xml.StartElement, column, row int) (cell, error) {
	var paragraphs []string
	size := 0
	err := p.children(func(e xml.StartElement) error {
		if e.Name.Local != "p" && e.Name.Local != "h" { // a comment or a drawing
			return p.skip()
		}
		text, err := p.paragraph()
		if size += len(text) + 1; size > maxXMLToken {
			return damaged()
		}
		paragraphs = append(paragraphs, text)
		return err
	})
	source := excelFormula(attribute(e, "formula"))
	c, hasValue := s.storedValue(e, normalised(strings.Join(paragraphs, "\n")), source != "")
	if source != "" {
		if !hasValue && len(paragraphs) == 0 {
			c = cell{kind: uncomputed, text: "=" + source}
		}
		c.formula = formulaOverRowsAbove(source, column, row)
	}
	columns, _ := repeats(e, "number-columns-spanned")
	rows, _ := repeats(e, "number-rows-spanned")
	c.column = column
	c.span(columns, rows)
	return c, err
}

// valueAttributes says where each type of value is stored (ODF part 3, office:value-type).
var valueAttributes = map[string]string{"float": "value", "currency": "value", "percentage": "value",
	"date": "date-value", "time": "time-value", "boolean": "boolean-value", "string": "string-value"}

// storedValue prefers the value in a cell's attributes, if it has one, to the text that it shows.
func (s *odsSheet) storedValue(e xml.StartElement, shown string, computed bool) (c cell, hasValue bool) {
	kind := attribute(e, "value-type")
	value := attribute(e, valueAttributes[kind])
	// LibreOffice marks an error in a second value-type. OpenOffice stores 0, and only shows it.
	marked := slices.ContainsFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" })
	switch {
	case marked && shown == "":
		return cell{kind: errorValue, text: "#N/A"}, true
	case marked, computed && value == "0" && isErrorValue(shown) && !strings.HasPrefix(shown, "##"):
		return cell{kind: errorValue, text: shown}, true
	case value == "":
		empty := slices.ContainsFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == "string-value" })
		return textCell(shown), empty // a formula may well give ""
	}
	switch kind {
	case "percentage":
		return s.parsedCell(value, asPercent), true
	case "date":
		return s.dateCell(value), true
	case "time":
		return s.durationCell(value), true
	case "boolean":
		return booleanCell(isTrue(value)), true
	case "string":
		return textCell(normalised(value)), true
	case "currency":
		return s.parsedCell(value, asNumber), true
	}
	return s.parsedCell(value, styleOfShown(value, shown)), true
}

// styleOfShown infers a plain number's format from its text. Some programs give
// a percentage no type of its own.
func styleOfShown(value, shown string) numberStyle {
	if digits, ok := strings.CutSuffix(shown, "%"); ok {
		stored, _ := strconv.ParseFloat(value, 64)
		if percent := textCell(digits).number; math.Abs(percent-100*stored) < math.Abs(percent-stored) {
			return asPercent
		}
	}
	if hasLetter(shown) && !typed.IsNumber(shown) {
		return asLabelled
	}
	return asNumber
}

// paragraph consumes the paragraph that has just started and returns its text.
func (p *part) paragraph() (string, error) {
	var text strings.Builder
	err := p.within(func(token xml.Token) error {
		switch t := token.(type) {
		case xml.CharData:
			text.Write(t)
		case xml.StartElement:
			switch t.Name.Local {
			case "s":
				count, _ := repeats(t, "c")
				text.WriteString(strings.Repeat(" ", min(count, maxLabel)))
			case "tab":
				text.WriteByte('\t')
			case "line-break":
				text.WriteByte('\n')
			case "annotation", "note", "ruby-text", "frame", "p":
				return p.skip()
			}
		}
		if text.Len() > maxXMLToken {
			return damaged()
		}
		return nil
	})
	return text.String(), err
}

// dateCell reads 2026-03-02 or 2026-03-02T23:30:00 as the serial number that an XLSX would hold.
func (c calendar) dateCell(value string) cell {
	moment, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(value, "Z"))
	if err != nil {
		moment, err = time.Parse(time.DateOnly, value[:min(len(value), len(time.DateOnly))])
	}
	if err != nil {
		return cell{kind: errorValue, text: value}
	}
	const march1900 = 61 // serial numbers mean the same to all programs from here on
	seconds := float64(moment.Unix()-c.moment(march1900).Unix()) + float64(moment.Nanosecond())/1e9
	if seconds < 0 {
		return cell{kind: date, text: moment.Format(time.DateOnly)}
	}
	return c.numberCell(march1900+seconds/secondsPerDay, asDate)
}

var durationPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?)S)?)?$`)
})

// durationCell reads a time such as PT10H30M00S.
func (c calendar) durationCell(value string) cell {
	match := durationPattern().FindStringSubmatch(value)
	if match == nil {
		return cell{kind: errorValue, text: value}
	}
	seconds := 0.0
	for i, unit := range []float64{secondsPerDay, 3600, 60, 1} {
		n, _ := strconv.ParseFloat(match[1]+match[i+2], 64) // 0 where it is absent
		seconds += n * unit
	}
	return c.numberCell(seconds/secondsPerDay, asTime)
}

var (
	// Texts, references in brackets, and what else OpenFormula spells unlike Excel.
	openFormulaPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`"[^"]*"|\[(?:'[^']*'|[^]'])*]|;|COM\.MICROSOFT\.`)
	})
	openReferencePattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\[\$?(.*?)\.([$A-Z0-9]+)(?::.*\.([$A-Z0-9]+))?]$`)
	})
)

// excelFormula rewrites of:=AVERAGE([.B2:.B11];[$Raw.A1]) as AVERAGE(B2:B11,Raw!A1).
func excelFormula(source string) string {
	if prefix, rest, ok := strings.Cut(source, "="); ok && (prefix == "" || strings.HasSuffix(prefix, ":")) {
		source = rest
	}
	if source == "" || len(source) > 2*maxFormula {
		return source
	}
	return openFormulaPattern().ReplaceAllStringFunc(source, func(token string) string {
		switch token[0] {
		case ';':
			return ","
		case 'C':
			return "_xlfn."
		case '[':
			if match := openReferencePattern().FindStringSubmatch(token); match != nil {
				return strings.TrimSuffix(strings.TrimPrefix(match[1]+"!"+match[2]+":"+match[3], "!"), ":")
			}
		}
		return token
	})
}

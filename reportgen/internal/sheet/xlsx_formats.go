package sheet

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
)

// A numberStyle is what a cell's format says that its number means.
type numberStyle uint8

const (
	asNumber numberStyle = iota
	asPercent
	asDate
	asTime
)

func (w *xlsxBook) readFormats(name string) error {
	custom := make(map[string]numberStyle)
	return w.elements(name, func(p *part, list xml.StartElement) error {
		if list.Name.Local != "numFmts" && list.Name.Local != "cellXfs" {
			return nil
		}
		return p.children(func(e xml.StartElement) error {
			switch id := attribute(e, "numFmtId"); e.Name.Local {
			case "numFmt":
				custom[id] = styleOfCode(attribute(e, "formatCode"))
			case "xf":
				style, ok := custom[id]
				if !ok {
					style = builtInStyle(id)
				}
				w.formats = append(w.formats, style)
			}
			if len(custom)+len(w.formats) > maxCells {
				return locales.Msg("sheet.too_complex")
			}
			return nil
		})
	})
}

// builtInStyle follows the table of ECMA-376 part 1, 18.8.30.
func builtInStyle(id string) numberStyle {
	switch n, _ := strconv.Atoi(id); {
	case n == 9, n == 10:
		return asPercent
	case n >= 14 && n <= 17, n == 22, n >= 27 && n <= 36, n >= 50 && n <= 58:
		return asDate
	case n >= 18 && n <= 21, n >= 45 && n <= 47:
		return asTime
	}
	return asNumber
}

// styleOfCode reads a format such as dd/mm/yyyy or 0.0 "mg/L", past its literal text.
func styleOfCode(code string) numberStyle {
	var signs strings.Builder
	for code = strings.ToLower(code); code != ""; {
		sign, rest := code[0], code[1:]
		switch sign {
		case '"':
			_, rest, _ = strings.Cut(rest, `"`)
		case '[':
			_, rest, _ = strings.Cut(rest, "]")
		case '\\', '_', '*':
			rest = rest[min(1, len(rest)):]
		default:
			signs.WriteByte(sign)
		}
		code = rest
	}
	switch code = signs.String(); {
	case strings.Contains(code, "%"):
		return asPercent
	case strings.Contains(code, ":") && !strings.ContainsAny(code, "dy"):
		return asTime
	case !strings.ContainsAny(code, "0#") && strings.ContainsAny(code, "dmy"), strings.Contains(code, "yy"):
		return asDate
	}
	return asNumber
}

// numberCell reads a stored number to the 15 significant digits that Excel
// works with, which are those that it exports as text.
func (w *xlsxBook) numberCell(stored string, style numberStyle) cell {
	v, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	if err == nil {
		v, err = strconv.ParseFloat(strconv.FormatFloat(v, 'e', 14, 64), 64)
	}
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return cell{kind: errorValue, text: stored}
	}
	const lastDay = 2_957_003 // 9999-12-31, counted from 1904
	switch {
	case style == asPercent:
		return cell{kind: percentage, text: strconv.FormatFloat(v*100, 'g', 15, 64) + "%"}
	case style == asDate && v >= 0 && v <= lastDay:
		return cell{kind: date, text: w.moment(v).Format(time.DateOnly)}
	case style == asTime && v >= 0 && v <= lastDay:
		return cell{text: clock(v)}
	}
	if v == 0 {
		v = 0 // never −0
	}
	return cell{kind: storedNumber, number: v, text: strconv.FormatFloat(v, 'g', 15, 64)}
}

const secondsPerDay = 86400

// moment converts a serial date. The 1900 system counts a 29 February 1900 that never was.
func (w *xlsxBook) moment(serial float64) time.Time {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	switch {
	case w.from1904:
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	case serial < 60:
		serial++
	}
	return time.Unix(epoch.Unix()+int64(math.Round(serial*secondsPerDay)), 0).UTC()
}

// clock writes a time of day, or a duration of up to a year, as 9:05 or 26:00:30.
func clock(serial float64) string {
	if serial > 366 {
		serial -= math.Floor(serial)
	}
	seconds := int64(math.Round(serial * secondsPerDay))
	rest := time.Unix(seconds, 0).UTC().Format(":04:05")
	return strconv.FormatInt(seconds/3600, 10) + strings.TrimSuffix(rest, ":00")
}

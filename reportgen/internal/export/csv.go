package export

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"strings"
)

// byteOrderMark makes Excel read the file as UTF-8.
const byteOrderMark = "\ufeff"

// CSV writes the table as Excel does where numbers have the given decimal sign:
// with semicolons beside a decimal comma, and else with commas.
func (t Table) CSV(decimalSign string) ([]byte, error) {
	out := bytes.NewBufferString(byteOrderMark)
	w := csv.NewWriter(out)
	if w.UseCRLF = true; decimalSign == "," {
		w.Comma = ';'
	}
	records := [][]string{t.Header}
	for _, row := range t.Rows {
		record := make([]string, len(t.Header))
		for i, cell := range row {
			if record[i] = inert(cell.Text); cell.Number != nil {
				record[i] = strings.Replace(digits(*cell.Number), ".", decimalSign, 1)
			}
		}
		records = append(records, record)
	}
	err := w.WriteAll(records)
	return out.Bytes(), err
}

// digits are the fewest that give a number back, with an exponent only for the extremes.
func digits(v float64) string {
	if size := math.Abs(v); size != 0 && (size < 1e-9 || size >= 1e15) {
		return strconv.FormatFloat(v, 'E', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// inert puts an apostrophe before a text that a spreadsheet would take for a formula.
func inert(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@＝＋－＠") == 0 {
		return "'" + text
	}
	return text
}

func isCSV(content []byte) bool {
	content = bytes.TrimPrefix(content, []byte(byteOrderMark))
	return bytes.HasPrefix(content, []byte(strings.Join(signature, ","))) || bytes.HasPrefix(content, []byte(strings.Join(signature, ";")))
}

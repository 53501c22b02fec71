package sheet

import (
	"math"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// An area is a rectangle of cells. Its bounds count from 1 and are inclusive.
type area struct{ left, top, right, bottom int }

const unbounded = math.MaxInt32 - 1

var everywhere = area{1, 1, unbounded, unbounded}

// A Greek keyboard gives these capitals for the column letters that they resemble.
var greekCapitals = strings.NewReplacer("Α", "A", "Β", "B", "Ε", "E", "Ζ", "Z", "Η", "H", "Ι", "I", "Κ", "K",
	"Μ", "M", "Ν", "N", "Ο", "O", "Ρ", "P", "Τ", "T", "Υ", "Y", "Χ", "X")

// parseRange reads a user's range. The empty one is the whole sheet.
func parseRange(text string) (area, error) {
	if typed.Trim(text) == "" {
		return everywhere, nil
	}
	a, ok := parseArea(greekCapitals.Replace(strings.ToUpper(strings.Join(strings.Fields(text), ""))))
	if !ok {
		return a, locales.Msg("sheet.bad_range").Text("Text", typed.Excerpt(text))
	}
	return a, nil
}

// parseArea reads "A3:F14", "A3:F" (to the last row), "B:D" or "3:14".
func parseArea(text string) (area, bool) {
	from, to, _ := strings.Cut(text, ":")
	left, top, fromOK := parseAddress(from)
	right, bottom, toOK := parseAddress(to)
	if !fromOK || !toOK || (left == 0) != (right == 0) {
		return area{}, false
	}
	if right == 0 {
		right = unbounded
	}
	if bottom == 0 {
		bottom = unbounded
	}
	return area{max(min(left, right), 1), max(min(top, bottom), 1), max(left, right), max(top, bottom)}, true
}

// parseAddress reads "B7" or "$B$7". A missing part is 0.
func parseAddress(text string) (column, row int, ok bool) {
	text = strings.ReplaceAll(text, "$", "")
	digits := strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := text[:len(text)-len(digits)]
	if text == "" || len(letters) > 3 {
		return 0, 0, false
	}
	for _, letter := range letters {
		column = column*26 + int(letter-'A') + 1
	}
	if digits == "" {
		return column, 0, true
	}
	n, err := strconv.ParseUint(digits, 10, 30)
	return column, int(n), err == nil && n > 0
}

// address spells a cell as "B7".
func address(column, row int) string {
	letters := ""
	for ; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters + strconv.Itoa(row)
}

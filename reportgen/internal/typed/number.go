package typed

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/ifv/ifv/locales"
)

// ErrAmbiguous matches, with errors.Is, the refusal of a number such as 1,234 or
// 1.234, whose separator may mark decimals or thousands.
var ErrAmbiguous error = locales.Msg("typed.ambiguous_number")

const longestNumber = 100

// Number reads one number with no other evidence about its decimal sign. digits
// is its spelling with a point and no grouping, trailing zeros kept: "4.20",
// "9.30e-03". Both 1,234 and 1.234 give [ErrAmbiguous]; where a point is known
// to be decimal, call [NumberWith] after that error.
func Number(text string) (value float64, digits string, err error) {
	return NumberWith(text, "")
}

// NumberWith is [Number] for a known decimal sign, "," or ".", and refuses a
// number that is written with the other. With "" the sign is unknown.
func NumberWith(text, decimal string) (value float64, digits string, err error) {
	n, ok := splitNumber(text)
	if !ok {
		return 0, "", locales.Msg("typed.not_number").Text("Text", Excerpt(text))
	}
	comma, point := n.readings()
	switch {
	case comma == "" && point == "":
		return 0, "", locales.Msg("typed.not_number").Text("Text", Excerpt(text))
	case decimal == ",":
		digits = comma
	case decimal == ".", comma == "":
		digits = point
	case point == "", comma == point:
		digits = comma
	default:
		return 0, "", locales.Msg("typed.ambiguous_number").Text("Text", Excerpt(text)).
			Decimal("Decimal", n.sign+strings.ReplaceAll(n.mantissa, ",", ".")+"0").
			Text("Whole", n.sign+strings.NewReplacer(",", "", ".", "").Replace(n.mantissa))
	}
	if digits == "" {
		return 0, "", locales.Msg("typed.other_decimal_sign").Text("Text", Excerpt(text)).Text("Decimal", decimal)
	}
	value, err = strconv.ParseFloat(n.sign+digits+n.exponent, 64)
	if err != nil || (value == 0 && strings.Trim(digits, "0.") != "") {
		return 0, "", locales.Msg("typed.number_out_of_range").Text("Text", Excerpt(text))
	}
	if value == 0 {
		return 0, digits + n.exponent, nil // never −0
	}
	return value, n.sign + digits + n.exponent, nil
}

// DecimalSign returns the decimal sign, "," or ".", that text proves: 20,4 and
// 1.234.567 prove a comma. It returns "" for 20, for 1,234 and for other text.
func DecimalSign(text string) string {
	n, ok := splitNumber(text)
	if !ok {
		return ""
	}
	switch comma, point := n.readings(); {
	case comma != "" && point == "":
		return ","
	case point != "" && comma == "":
		return "."
	}
	return ""
}

// IsNumber reports whether text is written as a number, even an ambiguous one.
func IsNumber(text string) bool {
	n, ok := splitNumber(text)
	if !ok {
		return false
	}
	comma, point := n.readings()
	return comma != "" || point != ""
}

// IsAmbiguous reports whether [Number] refuses text with [ErrAmbiguous].
func IsAmbiguous(text string) bool {
	n, ok := splitNumber(text)
	if !ok {
		return false
	}
	comma, point := n.readings()
	return comma != "" && point != "" && comma != point
}

// A numeral is a number taken apart. Its mantissa has digits, commas, points,
// and a space for each separator that can only group thousands.
type numeral struct{ sign, mantissa, exponent string }

func splitNumber(text string) (n numeral, ok bool) {
	text = Trim(text)
	if text == "" || len(text) > longestNumber {
		return n, false
	}
	if 'A' <= text[0] && text[0] <= 'z' { // most texts end here
		return n, false
	}
	text = strings.Map(plainNumberRune, text)
	if strings.Trim(text, "0123456789,. +-e") != "" {
		return n, false
	}
	if text[0] == '-' {
		n.sign = "-"
	}
	mantissa, power, scientific := strings.Cut(withoutSign(text), "e")
	n.mantissa = mantissa
	if scientific {
		n.exponent = "e" + power
	}
	return n, !scientific || allDigits(withoutSign(power))
}

func plainNumberRune(r rune) rune {
	switch r {
	case '−', '–', '‐', '‑', '‒':
		return '-'
	case 'E', 'Ε': // the second is Greek
		return 'e'
	case '\u00a0', '\u2007', '\u2009', '\u202f': // not the apostrophe, which is a decimal sign in Spanish handwriting
		return ' '
	}
	return r
}

func withoutSign(text string) string {
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		return text[1:]
	}
	return text
}

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// readings returns the mantissa's digits under each decimal sign, "" where it has none.
func (n numeral) readings() (comma, point string) {
	return n.reading(",", "."), n.reading(".", ",")
}

func (n numeral) reading(decimal, thousands string) string {
	whole, fraction, _ := strings.Cut(n.mantissa, decimal)
	if strings.Contains(whole, " ") {
		thousands = " "
	}
	if strings.Contains(whole, thousands) {
		if n.exponent != "" || !groupedInThrees(whole, thousands) {
			return ""
		}
		whole = strings.ReplaceAll(whole, thousands, "")
	}
	if !allDigits(whole + fraction) {
		return ""
	}
	if whole = strings.TrimLeft(whole, "0"); whole == "" {
		whole = "0"
	}
	if fraction == "" {
		return whole
	}
	return whole + "." + fraction
}

func groupedInThrees(whole, separator string) bool {
	lead, rest, _ := strings.Cut(whole, separator)
	for group := range strings.SplitSeq(rest, separator) {
		if len(group) != 3 {
			return false
		}
	}
	return lead != "" && len(lead) <= 3 && lead[0] != '0'
}

// Trim removes padding, including no-break and zero-width spaces.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || isInvisible(r) })
}

func isInvisible(r rune) bool { return r > unicode.MaxASCII && unicode.Is(unicode.Cf, r) }

// Excerpt shortens a user's text to one brief line, for quoting in a message.
func Excerpt(text string) string {
	const longest = 60
	var line []rune
	for _, r := range Trim(text) {
		if len(line) == longest {
			return string(line) + "…"
		}
		if unicode.IsControl(r) {
			r = ' '
		}
		line = append(line, r)
	}
	return string(line)
}

// Package unit understands units of measurement as laboratories spell them, so
// that mg/l is mg/L and a µg/L is a thousandth of it.
package unit

import (
	"maps"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Conversion turns a value in one unit into another.
type Conversion struct {
	Factor float64
	// Assumed says that only one of the two names what is counted, as "mg N/L"
	// beside "mg/L", and that the other is taken to count the same.
	Assumed bool
}

// Convert fails for units of different quantities, or of different substances
// such as "mg N/L" and "mg NO₃/L". A unit that it does not know equals only its
// own spellings.
func Convert(from, to string) (Conversion, bool) {
	if from == to {
		return Conversion{Factor: 1}, true
	}
	a, b := parse(from), parse(to)
	if !a.known || !b.known {
		return Conversion{Factor: 1}, spelling(from) == spelling(to)
	}
	if !maps.Equal(a.powers, b.powers) || a.substance != b.substance && a.substance != "" && b.substance != "" {
		return Conversion{}, false
	}
	return Conversion{a.multiple / b.multiple * math.Pow10(a.exponent-b.exponent), a.substance != b.substance}, true
}

// Known reports whether a unit is built from those that the package knows.
func Known(unit string) bool { return parse(unit).known }

// A measure is multiple × 10^exponent of a product of base units.
type measure struct {
	known     bool
	multiple  float64
	exponent  int
	powers    map[base]int
	substance string
}

// A base keeps its side of the fraction, since mg/kg is no pure number and g/g no L/L.
type base struct {
	name  string
	below bool
}

var (
	prefixes = map[string]int{"k": 3, "h": 2, "": 0, "d": -1, "c": -2, "m": -3, "μ": -6, "u": -6, "mc": -6, "n": -9, "p": -12}
	// metric units take a prefix. The values are their bases.
	metric = map[string]string{
		"g": "g", "gr": "g", "l": "l", "lt": "l", "m": "m", "mol": "mol", "eq": "eq", "bq": "bq", "s": "s", "mho": "s", "v": "v",
	}
	// Each of these is a power of ten of its base.
	others = map[string]struct {
		base     string
		exponent int
	}{
		"cfu": {"cfu", 0}, "ufc": {"cfu", 0}, "mpn": {"mpn", 0}, "nmp": {"mpn", 0}, "ntu": {"ntu", 0}, "unt": {"ntu", 0},
		"fnu": {"fnu", 0}, "unf": {"fnu", 0}, "ppm": {"ppm", 0}, "ppb": {"ppm", -3}, "cc": {"l", -3},
	}
	signs = strings.NewReplacer("º", "°", "−", "-", "·", " ", "⋅", " ", "*", " ", "^", "", "(", " ", ")", " ", "⁄", "/")
	// A term is as "100 ml", "dm3" or "l-1".
	term  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d+)?([a-zμ]+)(-?[123])?$`) })
	count = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|[ /])(\d+) +`) })
)

func plain(unit string) string {
	return signs.Replace(norm.NFKC.String(strings.ReplaceAll(unit, "º", "°")))
}

func spelling(unit string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '.' {
			return -1
		}
		return unicode.ToLower(r)
	}, plain(unit))
}

// parsed keeps the first units that are asked for, since a sweep asks for the same few thousands of times.
var (
	parsed      sync.Map
	parsedCount atomic.Int32
)

func parse(unit string) measure {
	const mostKept = 1000
	if m, known := parsed.Load(unit); known {
		return m.(measure)
	}
	m := parseAnew(unit)
	if parsedCount.Load() < mostKept {
		parsedCount.Add(1)
		parsed.Store(unit, m)
	}
	return m
}

// parseAnew ignores letter case, as no water laboratory means megagrams by "Mg/L".
// Only the molar M is told from the metre by it.
func parseAnew(unit string) measure {
	text := strings.TrimSpace(plain(unit))
	if prefix, molar := strings.CutSuffix(text, "M"); molar && prefix == strings.ToLower(prefix) {
		if _, ok := prefixes[prefix]; ok {
			text = prefix + "mol/l"
		}
	}
	m := measure{multiple: 1, powers: map[base]int{}}
	text = count().ReplaceAllString(strings.ToLower(strings.ReplaceAll(text, ".", " ")), "$1$2")
	for i, side := range strings.Split(text, "/") {
		words := strings.Fields(side)
		for j, word := range words {
			switch {
			case m.multiply(word, i > 0):
			case j == 0 && (i > 0 || !m.multiplyJoined(word)):
				return measure{}
			case j > 0 && word != "as" && word != "de" && word != "como" && word != "ως":
				m.substance += word
			}
		}
		if len(words) == 0 {
			return measure{}
		}
	}
	m.known = true
	return m
}

// multiplyJoined takes a unit with its substance run on, as in "mgO2/L" or "mg-N/L".
func (m *measure) multiplyJoined(word string) bool {
	for _, unit := range []string{"mmol", "μmol", "meq", "mg", "μg", "ug", "ng"} {
		if substance, ok := strings.CutPrefix(word, unit); ok {
			m.substance = strings.TrimLeft(substance, "-")
			return m.multiply(unit, false)
		}
	}
	return false
}

// multiply takes in one term, if it is a unit. After the first, a word above the
// line is a substance unless it has a negative power: "mg Mg/L" and "mg S/L" are masses.
func (m *measure) multiply(word string, below bool) bool {
	match := term().FindStringSubmatch(word)
	if match == nil {
		return false
	}
	name, exponent, ok := lookUp(match[2])
	power := 1
	if match[3] != "" {
		power, _ = strconv.Atoi(match[3])
	}
	if below {
		power = -power
	}
	if !ok || m.hasSide(power < 0) && (below || power > 0) {
		return false
	}
	size := max(power, -power)
	if exponent *= size; name == "m" && size == 3 {
		name, exponent, size = "l", exponent+3, 1
	}
	multiple := 1.0
	if match[1] != "" {
		multiple, _ = strconv.ParseFloat(match[1], 64)
	}
	if multiple == 0 || multiple > 1e9 {
		return false
	}
	if power < 0 {
		exponent, multiple = -exponent, 1/multiple
	}
	m.exponent, m.multiple = m.exponent+exponent, m.multiple*multiple
	m.powers[base{name, power < 0}] += size
	return true
}

func (m *measure) hasSide(below bool) bool {
	for b := range m.powers {
		if b.below == below {
			return true
		}
	}
	return false
}

func lookUp(symbol string) (name string, exponent int, ok bool) {
	if other, ok := others[symbol]; ok {
		return other.base, other.exponent, true
	}
	for cut := range symbol { // the shortest prefix first: "mol" is no milli-"ol", and "m" a metre
		exponent, isPrefix := prefixes[symbol[:cut]]
		if name, isUnit := metric[symbol[cut:]]; isPrefix && isUnit {
			return name, exponent, true
		}
	}
	return "", 0, false
}

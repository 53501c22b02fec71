package sheet

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A statistic is what a summary row's label announces.
type statistic uint8

const (
	otherStatistic statistic = iota
	mean
	deviation
	count
)

// A certainty says how readily a label could be a sample's name instead.
type certainty uint8

const (
	noLabel   certainty = iota
	likeName            // Media 2
	initials            // X, S, CV: also a sample or an analyst
	levelWord           // Media: also the level between Baja and Alta
	certain             // Promedio
)

type meaning struct {
	statistic statistic
	certainty certainty
}

// The lists hold folded words, each between spaces.
type vocabulary []struct {
	words string
	meaning
}

// byWord indexes the vocabulary when it is first needed.
func (v vocabulary) byWord() func() map[string]meaning {
	return sync.OnceValue(func() map[string]meaning {
		meanings := make(map[string]meaning)
		for _, entry := range slices.Backward(v) {
			for word := range strings.FieldsSeq(entry.words) {
				meanings[word] = entry.meaning
			}
		}
		return meanings
	})
}

// A label with one of these words is a summary's, whatever else it says.
var anywhere = vocabulary{
	{" promedio promedios prom average avg mean μεσοσοροσ μεσητιμη valormedio ", meaning{mean, certain}},
	{" desviacion desv desvest desvio deviation stdev stddev stdv αποκλιση ", meaning{deviation, certain}},
	{" rsd varianza variance διακυμανση mediana median διαμεσοσ incertidumbre uncertainty αβεβαιοτητα sumatoria subtotal " +
		"coeficiente coefficient coef συντελεστησ limitede limitof detectionlimit quantificationlimit οριοανιχνευσησ " +
		"οριοποσοτικου οριοποσοτικοποιησησ standarderror errorrelativo errorabsoluto errorestandar errortipico " +
		"relativeerror σχετικοσφαλμα τυπικοσφαλμα tdestudent tstudent ", meaning{otherStatistic, certain}},
}.byWord()

// These are a summary's label only when they are the whole of it.
var alone = vocabulary{
	{" mediaaritmetica mediageneral mediaglobal mediatotal concentracionmedia xmedia xprom xbar xbarra μεσοσ μεση ", meaning{mean, certain}},
	{" media medio ", meaning{mean, levelWord}},
	{" x χ μ μο mo xm ", meaning{mean, initials}},
	{" s σ sd de ds dt std sr τα sn sn1 σn1 ", meaning{deviation, initials}},
	{" n ν ", meaning{count, initials}},
	{" count recuento cuenta conteo πληθοσ numerodedatos ", meaning{count, certain}},
	{" cv der dsr rpd u r r2 t er ld lc lq ldm lqm lcm ldi lod loq mdl ", meaning{otherStatistic, initials}},
	{" min max minimo maximo minimum maximum ελαχιστο μεγιστο ελαχιστη μεγιστη ελαχιστητιμη μεγιστητιμη valorminimo valormaximo " +
		"total totales suma sum συνολο αθροισμα rango range ευροσ error σφαλμα sesgo bias recuperacion recovery ανακτηση " +
		"pendiente slope κλιση intercepto intercept ordenada τεταγμενη correlacion correlation " +
		"nominal valornominal nominalvalue teorico valorteorico valoresperado valorreal truevalue target criterio criterion " +
		"ονομαστικητιμη θεωρητικητιμη κριτηριο ", meaning{otherStatistic, certain}},
}.byWord()

const (
	levelWords       = " baja bajo alta alto "
	longestLevelWord = len("B A J O")
)

const unitWords = " mg g kg μg ug ng l ml μl ul ppm ppb ntu unt nm mm cm mv abs au ua ph uph min h s d k c m n mol mmol meq u " +
	"unidad unidades unit units μοναδα μοναδεσ adimensional "

// dividedUnits come before a slash.
const dividedUnits = "mgo ufc cfu nmp mpn μs us ms bq μmol umol "

func listed(list, word string) bool {
	return word != "" && strings.Contains(list, " "+word+" ")
}

// labelWords folds the words of a label, up to a bracket or a unit.
func labelWords(text string) []string {
	if at := strings.IndexAny(text, "([="); at > 0 {
		text = text[:at]
	}
	var words []string
	for _, field := range strings.Fields(text) {
		if len(words) > 0 && strings.Contains(field, "/") {
			break
		}
		words = append(words, strings.FieldsFunc(typed.Fold(field), func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r)
		})...)
	}
	if last := len(words) - 1; last > 0 && listed(" mg ppm ", words[last]) {
		return words[:last]
	}
	return words
}

// meaningOf tells whether a cell reads as the label of a summary row.
func meaningOf(c *cell) meaning {
	if c == nil || c.kind != plainText || len(c.text) > maxLabel {
		return meaning{}
	}
	if !c.weighed {
		c.label, c.weighed = weigh(c), true
	}
	return c.label
}

func weigh(c *cell) meaning {
	if resemblesResult(c.text) {
		return meaning{}
	}
	words := labelWords(c.text)
	if m, ok := alone()[strings.Join(words, "")]; ok {
		if strings.ContainsAny(c.text, "%=\u0304\u0305") { // % CV, n =, x̄
			m.certainty = certain
		} else if len(words) == 1 && words[0] == "r2" {
			m.certainty = likeName // the second replicate
		}
		return m
	}
	for i := range words {
		for end := i + 1; end <= min(i+3, len(words)); end++ {
			if m, ok := anywhere()[strings.Join(words[i:end], "")]; ok {
				return m
			}
		}
	}
	switch {
	case len(words) == 2 && words[0] == "media" && len(words[1]) <= 2:
		return meaning{mean, likeName}
	case slices.Contains(words, "media"):
		return meaning{mean, initials}
	case strings.HasPrefix(c.text, "%") && len(words) > 0:
		return meaning{otherStatistic, initials}
	}
	return meaning{}
}

func isSummaryLabel(c *cell) bool { return meaningOf(c).certainty > likeName }

// isUnit reports whether a cell reads as a unit: mg O₂/L, (°C), %, NTU.
func isUnit(c *cell) bool {
	if c.kind != plainText || len(c.text) > 40 {
		return false
	}
	folded := typed.Fold(c.text)
	if resemblesResult(c.text) {
		return folded == "-" || folded == "1/cm"
	}
	return strings.ContainsAny(folded, "/%°") || strings.HasSuffix(folded, "l-1") ||
		strings.HasPrefix(folded, "(") || strings.HasPrefix(folded, "[") || listed(unitWords, strings.ReplaceAll(folded, ".", ""))
}

// isPureUnit reports whether a cell is a unit and no more. "(lost)" and
// "Added (mg/L)" only read like one.
func isPureUnit(c *cell) bool {
	if !isUnit(c) {
		return false
	}
	text := strings.Trim(c.text, "()[] ")
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	if len(words) == 0 || strings.Contains(text, "°") || strings.Contains(text, "º") {
		return !strings.ContainsAny(text, "([") && !typed.IsNumber(text)
	}
	return listed(unitWords+dividedUnits, typed.Fold(words[0])) && !strings.ContainsAny(text, "([")
}

// isProse reports whether a cell reads as a note rather than a name or a result.
func isProse(c *cell) bool {
	return c.kind == plainText && !resemblesResult(c.text) &&
		(strings.Count(c.text, " ") >= 3 || strings.Contains(c.text, ":") || strings.HasPrefix(c.text, "*") || strings.HasPrefix(c.text, "#"))
}

package compose

import (
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// wording turns messages, the dataset's texts and the assessment's tables into
// words of one language.
type wording struct {
	*locales.Catalogue
	record, unit     string
	translations     Translator
	markUntranslated bool
	scoped           bool                              // the report has analytes or matrices
	against          map[*assess.Table]*dataset.Column // the x of a control's line
	paired           bool                              // the report has both analytes and matrices
	tables           map[string]*assess.Table          // by name
	readings         map[*assess.Table]*assess.Reading
	analysts         map[*assess.Table]dataset.Name
	rounds           map[*assess.Table]*dataset.Proficiency
	laws             map[*assess.Table]*dataset.Legal
	series           map[*assess.Table]*assess.Series // of a series or a study that reads one
	loq              float64                          // the method's, which as the end of a range keeps its digits
	guards           guards
	places           map[placed]int // decimals
	namesakes        map[*assess.Table]bool
	scopes           map[*assess.Assessment]*wording
}

func newWording(a *assess.Assessment, catalogue *locales.Catalogue, translations Translator) *wording {
	w := &wording{
		Catalogue: catalogue, record: a.Dataset.Document.Language, translations: translations,
		unit:     string(a.Dataset.Method.Unit),
		readings: map[*assess.Table]*assess.Reading{}, analysts: map[*assess.Table]dataset.Name{},
		rounds: map[*assess.Table]*dataset.Proficiency{}, tables: map[string]*assess.Table{},
		series: map[*assess.Table]*assess.Series{}, scopes: map[*assess.Assessment]*wording{},
		scoped: a.Dataset.Scope != nil || a.Scopes != nil, against: map[*assess.Table]*dataset.Column{},
		laws: map[*assess.Table]*dataset.Legal{}, guards: guards{}, places: map[placed]int{}, loq: a.Range.LOQ,
	}
	for _, s := range a.Series {
		w.series[s.Table] = s
	}
	for _, t := range a.Tables {
		w.tables[t.Name()] = t
	}
	for _, p := range a.Pending {
		w.readings[p.Table] = &p.Reading
	}
	for _, study := range a.Studies {
		if s, ok := study.(interface{ Base() *assess.Reading }); ok {
			w.readings[study.Common()], w.series[study.Common()] = s.Base(), s.Base().Series
		}
		switch s := study.(type) {
		case *assess.Capability:
			w.analysts[s.Table] = s.Analyst
		case *assess.QC:
			w.against[s.Table] = s.Against
			w.placeMeans(s)
		case *assess.Ruggedness:
			w.placeEffects(s)
		case *assess.Legal:
			w.laws[s.Table] = s.Source
		case *assess.Proficiency:
			w.rounds[s.Table] = s.Source
		}
	}
	w.paired = a.Dataset.Analytes != nil && a.Dataset.Matrices != nil
	w.settleLimits(assess.Studies[*assess.Limits](a))
	w.settleBounds(a.Criteria)
	w.namesakes = w.findNamesakes(a.Studies)
	return w
}

func (w *wording) translated() bool { return w.Language() != w.record }

func (w *wording) word(m locales.Message) text { return w.keepUnitWhole(text(w.Markup(m))) }

// keepUnitWhole stops a line from breaking inside the method's unit, as in "mg O₂/L".
func (w *wording) keepUnitWhole(t text) text {
	if !strings.Contains(w.unit, " ") {
		return t
	}
	return text(strings.ReplaceAll(string(t), w.unit, strings.ReplaceAll(w.unit, " ", "\u00a0")))
}

func (w *wording) say(id string) text { return w.word(locales.Msg(id)) }

func (w *wording) lookup(source string) (string, bool) {
	if !w.translated() || source == "" {
		return source, true
	}
	if w.translations != nil {
		if target, ok := w.translations.Lookup(source); ok {
			return target, true
		}
	}
	return source, false
}

// prose words a text of the dataset on one line.
func (w *wording) prose(p dataset.Prose) text {
	s, ok := w.lookup(string(p))
	return w.marked(s, ok)
}

// marked sets an untranslated text in italics, followed by its language.
func (w *wording) marked(s string, translated bool) text {
	words := strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r == '\n' })
	var line strings.Builder
	for i, word := range words {
		if i > 0 && isQuantity(words[i-1], word) {
			line.WriteString("\u00a0")
		} else if i > 0 {
			line.WriteString(" ")
		}
		line.WriteString(word)
	}
	t := document.Plain(line.String())
	if t = w.keepUnitWhole(t); translated || !w.markUntranslated {
		return t
	}
	return t.Italic() + "\u00a0" + document.Plain("["+w.record+"]")
}

var commonUnits = []string{"%", "°C", "g", "mg", "µg", "L", "mL", "µL", "mol", "mmol", "nm", "mm", "min", "h"}

// isQuantity reports whether two words are a number and its unit, which no line should part.
func isQuantity(number, unit string) bool {
	unit, _, _ = strings.Cut(strings.TrimRight(unit, ".,;:·)"), "/")
	last := number[len(number)-1]
	return last >= '0' && last <= '9' && slices.Contains(commonUnits, unit)
}

func (w *wording) name(n dataset.Name) text {
	s, _ := w.lookup(string(n))
	return w.marked(s, true)
}

// passage words a longer text: a blank line starts a paragraph, and lines that
// start with a dash make a list.
func (w *wording) passage(s string, translated bool) []document.Block {
	var blocks []document.Block
	for paragraph := range strings.SplitSeq(blankLines(s), "\n\n") {
		items := strings.Split("\n"+paragraph, "\n- ")
		if strings.TrimSpace(items[0]) != "" {
			blocks = append(blocks, document.Paragraph{Text: w.marked(items[0], translated), KeepWithNext: len(items) > 1})
		}
		var list document.List
		for _, item := range items[1:] {
			list.Items = append(list.Items, w.marked(item, translated))
		}
		if len(list.Items) > 0 {
			blocks = append(blocks, list)
		}
	}
	return blocks
}

// blankLines trims each line, so that one of spaces counts as blank.
func blankLines(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, "\n")
}

// capitals keeps the styles of t, and the mark of an untranslated text.
func (w *wording) capitals(t text) text {
	if strings.Contains(string(t), "<") {
		return t
	}
	return document.Plain(w.Upper(t.String()))
}

func (w *wording) list(items []text) text {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = string(item)
	}
	return text(w.List(words))
}

// enumerate parts items that may hold commas themselves.
func (w *wording) enumerate(items []text) text { return join(items, string(w.say("format.separator"))) }

// listOf joins the laboratory's texts as a sentence does, unless they hold commas themselves.
func (w *wording) listOf(items []text) text {
	if slices.ContainsFunc(items, func(item text) bool { return strings.Contains(string(item), ", ") }) {
		return w.enumerate(items)
	}
	return w.list(items)
}

// enumerateNumbers parts items that end in a number, after which a raised dot would read as a product.
func (w *wording) enumerateNumbers(items []text) text {
	return join(items, string(w.say("format.number_separator")))
}

// eponyms keep their capital where they begin a name of the catalogues.
var eponyms = []string{"Cochran", "Grubbs", "Horwitz", "HorRat", "Mandel", "Monte Carlo", "Nordtest", "Shapiro", "Student"}

// lower fits a name of the catalogue into a sentence. It is never for the laboratory's words, in which Co is not co.
func (w *wording) lower(t text) text {
	first, size := utf8.DecodeRuneInString(string(t))
	second, _ := utf8.DecodeRuneInString(string(t[size:]))
	if !unicode.IsLower(second) || w.Language() == "de" || slices.ContainsFunc(eponyms, func(name string) bool { return strings.HasPrefix(string(t), name) }) {
		return t
	}
	return text(unicode.ToLower(first)) + t[size:]
}

func each[T any](items []T, word func(T) text) []text {
	texts := make([]text, len(items))
	for i, item := range items {
		texts[i] = word(item)
	}
	return texts
}

func (w *wording) withUnit(number text, unit dataset.Name) text {
	return appendUnit(number, w.name(unit))
}

func appendUnit(number, unit text) text {
	if unit == "" {
		return number
	}
	return number + "\u00a0" + unbroken(unit)
}

func unbroken(t text) text { return text(strings.ReplaceAll(string(t), " ", "\u00a0")) }

func inBrackets(t, note text) text {
	if note == "" {
		return t
	}
	return t + " (" + note + ")"
}

func (w *wording) interval(i assess.Interval, unit dataset.Name) text {
	return w.withUnit(w.word(locales.Msg("report.interval").Exact("Low", i.Low).Exact("High", i.High)), unit)
}

// day prints a date, or nothing for the zero time.
func (w *wording) day(t time.Time) text {
	if t.IsZero() {
		return ""
	}
	return text(w.Date(t))
}

func (w *wording) quoted(t text) text {
	return w.word(locales.Msg("report.quoted").Markup("Text", string(t)))
}

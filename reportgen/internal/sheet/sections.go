package sheet

import (
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A section is a run of data rows under the same captions. A filter passes over
// the rows between sections, so nothing else would tell their results apart.
type section struct {
	first    int  // the number of its first row
	header   *row // the nearest repetition of the table's header, or nil
	captions []caption
}

// A caption is a title, an upper header or a row of units.
type caption struct {
	row   *row
	key   string
	loose bool // it may be a sample without a result instead
}

// beyond returns a caption that the other section lacks, a firm one if there is any.
func (s *section) beyond(other *section) (found *caption) {
	for i, c := range s.captions {
		if (found == nil || found.loose) && !slices.ContainsFunc(other.captions, func(o caption) bool { return o.key == c.key }) {
			found = &s.captions[i]
		}
	}
	return found
}

// reviewSections refuses filtered rows that lie under another header than the
// wanted one, or under other captions than the first of them.
func (t *table) reviewSections(data []*row) {
	if len(t.tests) == 0 || t.faults.any() {
		return
	}
	all := remember(&t.sections, area{left: t.left, top: t.headerRow(), right: t.right}, t.findSections)
	var first, last *section
	var doubt *caption
	for _, r := range data {
		s := &all[sort.Search(len(all), func(i int) bool { return all[i].first > r.number })-1]
		if s == last {
			continue
		}
		if last = s; first == nil {
			first = s
		}
		if t.refuseOtherHeader(s, s.beyond(&all[0]) == nil) {
			return
		}
		switch c := s.beyond(first); {
		case c == nil:
		case !c.loose:
			t.fault(c.row, t.span(c.row)[0].column, locales.Msg("sheet.other_block").Text("Text", typed.Excerpt(lineOf(t.span(c.row)))))
			return
		case doubt == nil:
			doubt = c
		}
	}
	if doubt != nil {
		c := t.span(doubt.row)[0]
		t.remark("blocks_joined", doubt.row, c.column, locales.Msg("finding.blocks_joined").Text("Text", typed.Excerpt(c.text)))
	}
}

// refuseOtherHeader names a later header with another column where a wanted one
// is. Under no new caption, its last row alone may come again.
func (t *table) refuseOtherHeader(s *section, plain bool) bool {
	if s.header == nil {
		return false
	}
	headings := t.headings(t.before(s.header.number))
	for _, c := range t.columns {
		first, again := t.header.at(c.at), s.header.at(c.at)
		if first == nil || again == nil || plain && headerKey(first.text) == headerKey(again.text) {
			continue
		}
		if !slices.ContainsFunc(headings, func(h heading) bool { return h.cell.column == c.at && headerKey(h.text) == headerKey(c.Header) }) {
			t.fault(s.header, c.at, locales.Msg("sheet.second_table"))
			return true
		}
	}
	return false
}

// findSections walks the whole table once. A section whose captions add nothing
// to the last one's, as on a new page, keeps those.
func (t *table) findSections() []section {
	const mostCaptions = 100
	all, names := []section{{}}, t.sampleNames()
	var next section
	begun, apart, subtitled := false, false, false
	for i := range t.rows {
		r := &t.rows[i]
		cells, last := t.span(r), &all[len(all)-1]
		if len(cells) == 0 || r == t.header {
			continue
		}
		apart = apart || i > 0 && (t.rows[i-1].number < r.number-1 || len(t.span(&t.rows[i-1])) == 0)
		switch inBody := r.number > t.headerRow(); {
		case inBody && t.isHeaderAgain(cells):
			next.header, apart = r, true
		case inBody && holdsData(cells):
			if !begun {
				last.captions = next.captions
			} else if next.header != nil || next.beyond(last) != nil {
				all = append(all, next.after(last, r))
			}
			next, begun, apart = section{}, true, false
		case inBody && names[cells[0].text], len(next.captions) == mostCaptions:
		default:
			unnamed, lone := cells[0].column > t.left, len(cells) == 1
			overHeader := i+1 < len(t.rows) && t.isHeaderAgain(t.span(&t.rows[i+1]))
			subtitled = subtitled || inBody && !begun && lone && !unnamed
			firm := !begun || overHeader || isField(cells) || unnamed && anyCell(cells, isPureUnit) ||
				apart && (next.header == nil || unnamed || lone || anyCell(cells, isPureUnit)) ||
				lone && (subtitled || meaningOf(&cells[0]).certainty == certain)
			if key := captionKey(cells); key != "" && (firm || lone) {
				next.captions = append(next.captions, caption{r, key, !firm})
			}
		}
	}
	return all
}

// after completes a section that starts at a row with what it takes over from the last.
func (s section) after(last *section, r *row) section {
	if s.first = r.number; s.header == nil {
		s.header = last.header
	}
	switch c := s.beyond(last); {
	case c == nil:
		s.captions = last.captions
	case c.loose:
		s.captions = append(slices.DeleteFunc(slices.Clone(last.captions), func(c caption) bool { return c.loose }), *c)
	}
	return s
}

func (t *table) sampleNames() map[string]bool {
	names := make(map[string]bool)
	for i := range t.whole {
		if cells := t.span(&t.whole[i]); len(cells) > 0 && cells[0].kind == plainText && holdsData(cells) {
			names[cells[0].text] = true
		}
	}
	return names
}

// isHeaderAgain reports whether words repeat a header's word, or any cells all of it.
func (t *table) isHeaderAgain(cells []cell) bool {
	same := func(c *cell) bool {
		head := t.header.at(c.column)
		return head != nil && strings.EqualFold(head.text, c.text)
	}
	if anyCell(cells, (*cell).isNumber) {
		return len(cells) > 1 && !anyCell(cells, func(c *cell) bool { return !same(c) })
	}
	return anyCell(cells, func(c *cell) bool { return !c.isValue() && same(c) })
}

// holdsData reports whether cells have a number, or a name and what stands for a
// result. An upper header such as "111 Cd" only starts like one.
func holdsData(cells []cell) bool {
	return !isField(cells) && (anyCell(cells, (*cell).isNumber) ||
		anyCell(cells[1:], func(c *cell) bool { return c.isValue() && (c.kind != plainText || !unicode.IsDigit(rune(c.text[0]))) }))
}

// isField knows "Analyte: Nitrate", and "Level:" or "Batch" with its value in the next cell.
func isField(cells []cell) bool {
	label := cells[0].text
	return cells[0].kind == plainText && len(cells) <= 2 && (strings.HasSuffix(label, ":") ||
		len(cells) == 1 && strings.Contains(label, ": ") || len(cells) == 2 && listed(runningWords, typed.Fold(label)))
}

// What follows one of these folded words changes from page to page of one table.
const runningWords = " page pagina pag σελιδα σελ batch lot lote παρτιδα run serie σειρα sequence secuencia day dia ημερα " +
	"date fecha ημερομηνια time hora ωρα printed impreso analyst analista operator operador "

// captionKey is the same for captions that differ only in a page, a batch or a date.
func captionKey(cells []cell) string {
	const most = 40
	words := strings.Fields(strings.ReplaceAll(lineOf(cells), ": ", " "))
	var key strings.Builder
	running, named := false, false
	for i, word := range words[:min(len(words), most)] {
		switch folded := strings.Trim(typed.Fold(word), ".,:;#()-"); {
		case isDay(strings.Join(words[i:min(len(words), most)], " ")):
			return key.String()
		case listed(runningWords, folded):
			running, named = true, false
		case folded == "", isDay(folded), running && listed(" of de απο no n° id / am pm ", folded):
		case running && (!named || strings.ContainsAny(folded, "0123456789")):
			named = true
		default:
			running = false
			key.WriteString(brackets.Replace(folded) + " ")
		}
	}
	return key.String()
}

func isDay(text string) bool { return typed.Calendar{}.Read([]string{text}).Moments != nil }

func lineOf(cells []cell) string {
	texts := make([]string, len(cells))
	for i, c := range cells {
		texts[i] = c.text
	}
	return strings.Join(texts, " ")
}

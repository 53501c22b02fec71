package sheet

import (
	"errors"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// oneColumn is the delimiter of a file that has none.
const oneColumn = '\n'

// A dialect is one way to divide a text into cells.
type dialect struct {
	delimiter byte
	unquoted  bool // lines that are quoted whole lose their quotation marks first
}

// A delimitedText is a CSV or TSV file.
type delimitedText struct {
	plain, unquoted string
	firstLine       int
	dialects        []dialect // to try, in order
	likeliest       dialect
	bareNumbers     bool // no line is other than one number, such as 20,4
}

func decodeDelimited(request Request) (*delimitedText, error) {
	text, err := typed.Decode(request.Content, request.Language)
	if errors.Is(err, locales.Msg("typed.binary")) {
		return nil, locales.Msg("sheet.unknown_format")
	}
	if err == nil {
		err = refuseMarkup(text)
	}
	if err != nil {
		return nil, err
	}
	return newDelimitedText(text), nil
}

func newDelimitedText(text string) *delimitedText {
	d := &delimitedText{plain: text, firstLine: 1}
	delimiters := slices.DeleteFunc([]byte{'\t', ';', ',', '|'}, func(b byte) bool { return strings.IndexByte(text, b) < 0 })
	plain := append(slices.Clone(delimiters), oneColumn)
	if delimiter, rest, ok := declaredDelimiter(text); ok {
		d.plain, d.firstLine, delimiters, plain = rest, 2, []byte{delimiter}, []byte{delimiter}
	}
	for _, delimiter := range plain {
		d.dialects = append(d.dialects, dialect{delimiter: delimiter})
	}
	var quoted int
	d.unquoted, quoted = unquoteLines(d.plain)
	for _, delimiter := range delimiters {
		if quoted > 0 {
			d.dialects = append(d.dialects, dialect{delimiter, true})
		}
	}
	d.likeliest = dialect{plain[len(plain)-1], 2*quoted > countLines(d.plain, func(string) bool { return true })}
	text = d.in(d.likeliest)
	lines := countLines(text, func(string) bool { return true })
	for _, b := range delimiters {
		if (d.likeliest.delimiter == oneColumn || d.likeliest.delimiter == ',') && // a comma may be a decimal sign
			2*countLines(text, func(line string) bool { return strings.IndexByte(line, b) >= 0 }) >= lines {
			d.likeliest.delimiter = b
		}
	}
	d.bareNumbers = d.firstLine == 1 && d.likeliest.delimiter == ',' && 2*countLines(text, typed.IsNumber) > lines
	return d
}

func (d *delimitedText) in(dialect dialect) string {
	if dialect.unquoted {
		return d.unquoted
	}
	return d.plain
}

// countLines counts the filled lines that pass a test.
func countLines(text string, passes func(string) bool) (n int) {
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" && passes(line) {
			n++
		}
	}
	return n
}

// chooseDelimiter views the text with the delimiter that the file declares, or
// else with the one under which its header appears. So a comma in a title, a
// header or a number never passes for the delimiter.
func (f *file) chooseDelimiter(request Request, window area) (*grid, error) {
	if request.Sheet != "" {
		return nil, locales.Msg("sheet.text_has_no_sheets").Text("Sheet", typed.Excerpt(request.Sheet))
	}
	d := f.text
	for _, borrow := range []bool{false, true} {
		for _, dialect := range d.dialects {
			if request.NoHeader {
				break
			}
			g, err := f.split(dialect, window)
			if err != nil {
				continue
			}
			if g = g.view(request, window, borrow); g == nil {
				continue
			}
			if t := findTable(g, request, &faults{}); t != nil && (dialect.delimiter == oneColumn || t.isDelimited()) {
				return g, nil
			}
		}
	}
	likeliest := d.likeliest
	if request.NoHeader && d.bareNumbers && request.Decimal != "." && !request.Across && !wantsBeyondFirst(request) {
		likeliest.delimiter = oneColumn
	}
	g, err := f.split(likeliest, window)
	if err != nil {
		return nil, err
	}
	return g.view(request, window, false), nil // if there is a header, to say what is wrong
}

func (f *file) split(d dialect, window area) (*grid, error) {
	return f.grid(d, window, func(window area) (*grid, error) { return split(f.text.in(d), d.delimiter, f.text.firstLine, window) })
}

func wantsBeyondFirst(request Request) bool {
	return slices.ContainsFunc(request.headers(), func(w Wanted) bool { return position(w.Header, false) > 1 })
}

// isDelimited reports whether the delimiter divides the header, and a row under it too.
func (t *table) isDelimited() bool {
	if t.original != nil {
		return len(t.body) > 0
	}
	divided := func(r row) bool { return r.fields > 1 }
	return divided(*t.header) && (len(t.body) == 0 || slices.ContainsFunc(t.body, divided))
}

// declaredDelimiter reads a first line such as "sep=;".
func declaredDelimiter(text string) (delimiter byte, rest string, ok bool) {
	line, rest, _ := strings.Cut(text, "\n")
	declared, ok := strings.CutPrefix(strings.ToLower(strings.Trim(line, `" `)), "sep=")
	if !ok || strings.IndexAny(declared, "\t;,|:") != 0 {
		return 0, text, false
	}
	return declared[0], rest, true
}

// unquoteLines opens the lines that are quoted whole, as some instruments write
// them, and as Excel does after opening a file with the wrong delimiter.
func unquoteLines(text string) (unquoted string, count int) {
	if !strings.Contains(text, `"`) {
		return text, 0
	}
	var all strings.Builder
	for line := range strings.Lines(text) {
		if inner, ok := quotedWhole(strings.TrimRight(line, "\n\t ;,")); ok && !typed.IsNumber(inner) {
			line, count = inner+"\n", count+1
		}
		all.WriteString(line)
	}
	if count == 0 {
		return text, 0
	}
	return all.String(), count
}

func quotedWhole(line string) (inner string, ok bool) {
	if !strings.HasPrefix(line, `"`) || closingQuote(line, 1) != len(line)-1 {
		return "", false
	}
	return strings.ReplaceAll(line[1:len(line)-1], `""`, `"`), true
}

package intake

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/sheet"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// An Upload is a file, or without a name, pasted cells.
type Upload struct {
	Name    string
	Content []byte
}

// Choices are what a person has set in a preview, by the names of its controls.
type Choices map[string][]string

func (c Choices) get(name string) string {
	if len(c[name]) == 0 {
		return ""
	}
	return c[name][0]
}

// A Control is one choice of a preview.
type Control struct {
	Name, Label, Value string
	Options            []Option
}

// An Option is a value of a [Control], or an entry of a [Filter].
type Option struct {
	Value, Label string
	Chosen       bool
}

// A Preview is what an upload would change, and the choices that led there.
type Preview struct {
	IsBench  bool
	Foreign  bool // it is the bench sheet of a report with another code
	Controls []Control
	Grid     *Grid // nil for a bench sheet
	Changes  []Change
	Cautions []string
	Faults   []string // while there is one, nothing can be saved
	Seen     string   // identifies what would be saved

	*Report
	upload     Upload
	choices    Choices
	decimal    string
	amendments []*amendment
	text       string
}

// A Change is what one table would hold.
type Change struct {
	Title, Scope, Span, Nominal     string
	Read, Groups, Replaced, Awaited int
	IsNew                           bool
}

// Preview reads an upload. Its error says that no table can be found in it at all.
func (r *Report) Preview(upload Upload, choices Choices) (*Preview, error) {
	p := &Preview{Report: r, upload: upload, choices: choices}
	var reader sheet.Reader
	request := sheet.Request{File: upload.Name, Content: upload.Content, Language: r.words.Language()}
	pages, _ := reader.Pages(request) // a survey tells any fault
	if p.IsBench = slices.ContainsFunc(pages, isBenchPage); p.IsBench {
		p.readBench(pages)
	} else {
		if upload.Name == "" && !isDelimited(upload.Content) {
			request.Content = append([]byte("sep=\t\n"), upload.Content...)
		}
		tables, err := reader.Extracts(request)
		if len(tables) == 0 {
			return nil, cmp.Or(err, error(locales.Msg("intake.no_table")))
		}
		for _, t := range tables {
			for i, row := range t.Rows {
				if len(request.Content) > len(upload.Content) && row.Position == strconv.Itoa(row.Number) {
					t.Rows[i].Position = strconv.Itoa(row.Number - 1)
				}
			}
		}
		p.readTable(tables)
	}
	p.conclude()
	return p, nil
}

// isDelimited reports whether pasted text is that of a CSV file. Otherwise its cells are apart by tabs, and its commas decimal.
func isDelimited(text []byte) bool {
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	return !bytes.Contains(text, []byte("\t")) && (bytes.Contains(first, []byte(";")) || bytes.Contains(first, []byte(",")) && !typed.IsNumber(string(bytes.TrimSpace(first))))
}

// choose returns a control with the person's value if it is still on offer, or else the proposed one.
func (p *Preview) choose(name, label, proposed string, options ...Option) Control {
	c := Control{Name: name, Label: label, Value: proposed, Options: slices.Clone(options)}
	if chosen := p.choices.get(name); slices.ContainsFunc(options, func(o Option) bool { return o.Value == chosen }) && chosen != "" {
		c.Value = chosen
	}
	for i, o := range options {
		c.Options[i].Chosen = o.Value == c.Value
	}
	return c
}

// ask adds a control whose label is the message intake.<name>.
func (p *Preview) ask(name, proposed string, options ...Option) string {
	c := p.choose(name, p.say(locales.Msg("intake."+name)), proposed, options...)
	p.Controls = append(p.Controls, c)
	return c.Value
}

// worded makes options whose labels are the messages <prefix><value>.
func (p *Preview) worded(prefix string, values ...string) (options []Option) {
	for _, v := range values {
		options = append(options, Option{Value: v, Label: p.say(locales.Msg(prefix + v))})
	}
	return options
}

const mostTold = 12

func tell(list *[]string, text string) {
	switch {
	case slices.Contains(*list, text) || len(*list) > mostTold:
	case len(*list) == mostTold:
		*list = append(*list, "…")
	default:
		*list = append(*list, text)
	}
}

func (p *Preview) caution(m locales.Message) { tell(&p.Cautions, p.say(m)) }
func (p *Preview) fault(m locales.Message)   { tell(&p.Faults, p.say(m)) }

// settleDecimal asks for the decimal sign where a number such as 1,234 is among the cells.
func (p *Preview) settleDecimal(cells []sheet.Cell) {
	if sign, matters := sheet.DecimalOf(cells); matters {
		names := map[string]string{",": "comma", ".": "point", "": "unknown"}
		chosen := p.ask("decimal", names[sign], p.worded("intake.decimal.", "unknown", "comma", "point")...)
		p.decimal = map[string]string{"comma": ",", "point": "."}[chosen]
	}
}

// resultIn returns a cell as a slot holds it, and reports whether it can be read.
func (p *Preview) resultIn(c sheet.Cell, address string, censorable bool) (string, bool) {
	if censorable && typed.Censored(c.Text()) != typed.Uncensored {
		return printable(c.Text()), true
	}
	v, err := c.Number(p.decimal)
	if errors.Is(err, typed.ErrAmbiguous) {
		p.fault(locales.Msg("intake.choose_decimal"))
	} else if err != nil {
		p.fault(locales.Msg("intake.in_cell").Text("Cell", address).Nested("Reason", err))
	}
	return digits(v), err == nil
}

func printable(text string) string {
	text, _ = tomlfile.Printable(text)
	return strings.Join(strings.Fields(text), " ")
}

// propose records that a slot would take new cells, of which the given ones were read.
func (p *Preview) propose(old, s *slot, read []string) {
	if len(read) == 0 && s.sameCells(old) {
		return
	}
	c := Change{Title: s.title, Scope: s.scopeName, Read: len(read), IsNew: s.source == nil, Span: p.span(read)}
	if s.hasNominal && !c.IsNew {
		c.Nominal = p.words.Exact(s.nominal) + " " + s.unit
	}
	old.results(func(column, row int, cell string) {
		if cell != "" && !s.keeps(old, column, row) {
			c.Replaced++
		}
	})
	if series, ok := old.source.(*dataset.Series); ok && series.Mean.Set {
		p.caution(locales.Msg("intake.summary_replaced").Text("Table", s.title))
	}
	for _, column := range s.columns {
		if s.form == groupsForm && slices.ContainsFunc(column.cells, isFilled) {
			c.Groups++
		}
	}
	p.moveExclusions(old, s)
	_, c.Awaited = s.count()
	if p.Changes = append(p.Changes, c); !s.sameCells(old) || !old.onSheet {
		p.amendments = append(p.amendments, p.amend(old, s))
	}
}

func (p *Preview) span(cells []string) string {
	var numbers []float64
	for _, cell := range cells {
		if v, ok := number(cell); ok {
			numbers = append(numbers, v)
		}
	}
	if numbers == nil {
		return ""
	}
	const shown = 8
	short := func(v float64) float64 { v, _ = number(strconv.FormatFloat(v, 'g', shown, 64)); return v }
	return p.say(locales.Msg("report.interval").Exact("Low", short(slices.Min(numbers))).Exact("High", short(slices.Max(numbers))))
}

// moveExclusions keeps an exclusion only with the result that it was made for, and
// excludes a new censored result, from which no figure can be drawn.
func (p *Preview) moveExclusions(old, s *slot) {
	s.exclusions = slices.DeleteFunc(slices.Clone(old.exclusions), func(e exclusion) bool {
		if old.form != readingsForm {
			return s.at(e.column, e.row) != old.at(e.column, e.row)
		}
		return s.form != readingsForm || slices.ContainsFunc(firstRows(len(s.columns)), func(i int) bool { return s.at(i, e.row) != old.at(i, e.row) })
	})
	if lost := len(old.exclusions) - len(s.exclusions); lost > 0 {
		p.caution(locales.Msg("intake.exclusions_lost").Text("Table", s.title).Count(lost))
	}
	record, err := locales.Load(p.result.Dataset.Document.Language)
	if err != nil {
		record = p.words
	}
	countsUndetected, results := p.countsUndetected(s), 0
	s.results(func(column, row int, cell string) {
		results++
		if censoring := typed.Censored(cell); censoring != typed.Uncensored && cell != old.at(column, row) && !s.isExcluded(column, row) &&
			(censoring != typed.Below || !countsUndetected) {
			s.exclusions = append(s.exclusions, exclusion{column, row, record.Text(locales.Msg("inspect.censored").Text("Text", cell))})
			p.caution(locales.Msg("intake.censored").Text("Table", s.title).Text("Text", cell))
		}
	})
	if len(s.exclusions) == 0 {
		s.exclusions = nil
	} else if len(s.exclusions) == results && s.form != readingsForm {
		p.fault(locales.Msg("intake.all_censored").Text("Table", s.title))
	}
}

// countsUndetected reports whether the series is the blanks of the EPA's MDL, or an
// unspiked sample in which nothing was detected.
func (p *Preview) countsUndetected(s *slot) bool {
	detected := false
	s.results(func(column, row int, cell string) {
		detected = detected || typed.IsNumber(cell) && !s.isExcluded(column, row)
	})
	return slices.ContainsFunc(p.result.Dataset.Parts(), func(d *dataset.Dataset) bool {
		return d.Scope == s.scopes[0] && slices.ContainsFunc(d.Studies, func(study dataset.Study) bool {
			if spike, ok := study.(*dataset.Recovery); ok {
				return spike.Unspiked != nil && spike.Unspiked.ID == s.id && !detected
			}
			limits, ok := study.(*dataset.Limits)
			return ok && limits.Blanks != nil && limits.Blanks.ID == s.id
		})
	})
}

func (p *Preview) conclude() {
	replaced := 0
	for _, c := range p.Changes {
		replaced += c.Replaced
	}
	if replaced > 0 {
		p.Cautions = slices.Insert(p.Cautions, 0, p.say(locales.Msg("intake.replaces").Count(replaced)))
	}
	if p.Faults != nil {
		return
	} else if p.amendments == nil {
		p.fault(locales.Msg("intake.nothing_new"))
		return
	}
	var err error
	if p.text, err = p.amended(p.amendments); err == nil {
		_, err = p.assess(p.text)
	}
	p.refuse(err)
	p.Seen = register.Digest([]byte(p.source.Stamp + p.text))
}

// refuse words the faults that the dataset would have, by the titles of its tables.
func (p *Preview) refuse(err error) {
	list, ok := errors.AsType[problem.List](err)
	if !ok && err != nil {
		tell(&p.Faults, p.words.Explain(err))
	}
	for _, fault := range list {
		i := slices.IndexFunc(p.slots, func(s *slot) bool { return strings.Contains(fault.Key+".", s.name()+".") })
		if i < 0 {
			p.fault(fault.Message)
		} else {
			p.fault(locales.Msg("intake.in_table").Text("Table", p.slots[i].title).Nested("Reason", fault.Message))
		}
	}
}

// Save writes the results into the dataset and keeps the file beside it, or does neither.
// It returns the path of that copy, which is empty for pasted cells.
func (p *Preview) Save() (kept string, err error) {
	if p.Faults != nil {
		return "", locales.Msg("intake.unread").Text("Faults", strings.Join(p.Faults, "\n"))
	}
	if err := p.source.Try(p.text); err != nil {
		return "", err
	}
	isNew := false
	if p.upload.Name != "" {
		if kept, isNew, err = p.keep(); err != nil {
			return "", err
		}
	}
	if err = p.source.Save(p.source.Stamp, p.text); err != nil && isNew {
		return "", errors.Join(err, p.options.Disk().Remove(kept))
	}
	return kept, err
}

// keep names the copy after the dataset and the upload, and never replaces a file.
func (p *Preview) keep() (path string, isNew bool, err error) {
	base := p.upload.Name[strings.LastIndexAny(p.upload.Name, `/\`)+1:]
	extension := strings.ToLower(filepath.Ext(base))
	stem := register.SafeName(strings.TrimSuffix(filepath.Base(p.path), filepath.Ext(p.path))) + "_" + register.SafeName(strings.TrimSuffix(base, filepath.Ext(base)))
	if !slices.Contains([]string{".xlsx", ".xls", ".ods", ".csv", ".tsv", ".txt"}, extension) {
		extension = ".dat"
	}
	files, folder := p.options.Disk(), filepath.Dir(p.path)
	names, err := files.List(folder)
	if err != nil {
		return "", false, err
	}
	for n := 1; ; n++ {
		name := stem + extension
		if n > 1 {
			name = stem + "_" + strconv.Itoa(n) + extension
		}
		i := slices.IndexFunc(names, func(other string) bool { return disk.FoldName(other) == disk.FoldName(name) })
		if i < 0 {
			path = filepath.Join(folder, name)
			return path, true, files.Create(path, p.upload.Content, disk.Shared)
		}
		path = filepath.Join(folder, names[i])
		if content, err := files.Read(path); err == nil && bytes.Equal(content, p.upload.Content) {
			return path, false, nil
		}
	}
}

// Account tells the changes and the cautions line by line, and whether any result would be replaced.
func (p *Preview) Account() (lines []string, replaces bool) {
	for _, c := range p.Changes {
		lines = append(lines, p.say(locales.Msg("bench.account").Text("Table", joined(c.Title, c.Scope)).
			Int("Read", c.Read).Int("Replaced", c.Replaced).Int("Awaited", c.Awaited)))
		replaces = replaces || c.Replaced > 0
	}
	return append(lines, p.Cautions...), replaces
}

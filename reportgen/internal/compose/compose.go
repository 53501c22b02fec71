// Package compose words an assessment in one language, in the order of an
// outline, as a document. It computes nothing: every number comes from the
// assessment, and every concluding sentence from its criteria.
package compose

import (
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

type text = document.Text

// A Translator knows the dataset's texts in another language.
type Translator interface {
	Lookup(source string) (target string, ok bool)
}

// Options are what a report depends on besides its assessment.
type Options struct {
	Language     string
	Translations Translator // may be nil
	Issued       bool
	Fingerprint  string
	Software     string            // the version of ifv
	Revision     *revision.Summary // against the version that this one supersedes; may be nil
	Findings     []assess.Finding  // besides the assessment's own
}

// A composer gathers the blocks of one document.
type composer struct {
	*wording
	a       *assess.Assessment
	d       *dataset.Dataset
	options Options

	blocks        []document.Block
	level         int   // of the section being written
	numbers       []int // of its heading; nil in an unnumbered section
	exhibits      exhibits
	works         []work      // that the report cites, in that order
	worksListed   int         // so many were known when the references were written
	budgets       *budgetPlan // of a report without scopes
	budgetsAcross []budgetAcross
	toldConcerns  bool
	retelling     bool // the numbers of what is being said are printed above
	toldHeadings  bool // that a column's criterion is under its heading
	remarks       map[*assess.Table][]assess.Finding
}

// Report composes the document. It fails only on an unknown language or wording.
func Report(a *assess.Assessment, options Options) (*document.Document, error) {
	catalogue, err := locales.Load(options.Language)
	if err == nil {
		catalogue, err = catalogue.Override(a.Dataset.Outline.Wordings[options.Language])
	}
	if err != nil {
		return nil, err
	}
	c := written(a, catalogue, options, nil)
	if len(c.works) > c.worksListed { // a section after the references cites a further work
		c = written(a, catalogue, options, c.works)
	}
	return c.frame(), nil
}

func newComposer(w *wording, a *assess.Assessment) *composer {
	return &composer{wording: w, a: a, d: a.Dataset, exhibits: newExhibits()}
}

func written(a *assess.Assessment, catalogue *locales.Catalogue, options Options, works []work) *composer {
	c := newComposer(newWording(a, catalogue, options.Translations), a)
	c.options, c.works = options, works
	c.markUntranslated = c.translated()
	c.gatherRemarks()
	c.planUncertainty()
	c.writeOutline()
	c.tellConcerns()
	c.citeTheRest()
	c.add(c.endMark())
	return c
}

// frame puts around the blocks all that is the same on every page.
func (c *composer) frame() *document.Document {
	d, version := c.d, c.d.Current()
	doc := &document.Document{
		Metadata: document.Metadata{
			Language: c.Language(), Date: version.Date, Producer: "ifv " + c.options.Software,
			Title:    d.Document.Code + " v" + version.Number + " – " + c.title().String(),
			Author:   c.name(d.Lab.Name).String(),
			Subject:  c.prose(d.Method.Name).String(),
			Keywords: c.options.Fingerprint,
		},
		DecimalSign: c.say("format.decimal").String(),
		Header: document.Header{
			Logo: d.Lab.Logo, Laboratory: c.name(d.Lab.Name), Title: c.title(),
			Fields: []document.Field{
				c.headerField("report.code", document.Plain(d.Document.Code)),
				c.headerField("report.version", document.Plain(version.Number)),
				c.headerField("report.date", text(c.Date(version.Date))),
			},
			Page: c.pageField,
		},
		Footer:    c.footer(),
		Continued: c.say("report.continued"),
		Blocks:    c.blocks,
	}
	if d.Document.Letter {
		doc.Paper = document.Letter
	}
	if !c.options.Issued && !c.isPlan() {
		doc.Watermark = c.Upper(c.say("report.draft").String())
	}
	if c.translated() {
		doc.Notice = c.word(c.aboutOriginal(locales.Msg("report.translation_notice")))
	}
	return doc
}

func (w *wording) headerField(id string, value text) document.Field {
	return document.Field{Label: w.capitals(w.say(id)), Value: value}
}

func (w *wording) pageField(page, pages int) document.Field {
	return w.headerField("report.page", w.word(locales.Msg("report.page_of").Int("Page", page).Int("Pages", pages)))
}

// endMark closes a controlled document.
func (w *wording) endMark() document.Paragraph {
	return document.Paragraph{Text: w.say("report.end"), Style: document.Centred, KeepWithLast: true}
}

func (c *composer) title() text {
	if c.isPlan() {
		return c.say("planned.title." + string(c.d.Document.Purpose))
	}
	if c.d.Document.Title == "" {
		return c.say("report.title." + string(c.d.Document.Purpose))
	}
	return c.prose(c.d.Document.Title)
}

func (c *composer) footer() text {
	const shortFingerprint = 12
	short := c.options.Fingerprint[:min(shortFingerprint, len(c.options.Fingerprint))]
	parts := []text{c.word(locales.Msg("report.footer").Text("Fingerprint", short).Text("Software", c.options.Software))}
	if !c.options.Issued && !c.isPlan() {
		parts = append(parts, c.say("report.not_issued"))
	}
	if origin := c.origin(); origin != "" {
		parts = append(parts, c.say("origin."+origin))
	}
	return join(parts, " · ")
}

// origin names the kind of invented data that the report rests on, if any.
func (c *composer) origin() string {
	switch origin := c.d.Document.Origin; {
	case c.d.Document.SampleData:
		return "sample"
	case origin == dataset.Simulated || origin == dataset.Illustrative:
		return string(origin)
	}
	return ""
}

func (c *composer) aboutOriginal(m locales.Message) locales.Message {
	record := c.d.Document.Language
	language := document.Plain(record)
	if id := "language.name." + record; c.Has(id) {
		language = c.say(id)
	}
	return m.Markup("Language", string(language)).Text("Code", c.d.Document.Code).Text("Version", c.d.Current().Number)
}

// join puts a separator between the texts that are not empty.
func join(parts []text, separator string) text {
	var joined strings.Builder
	for _, part := range parts {
		if part != "" && joined.Len() > 0 {
			joined.WriteString(separator)
		}
		joined.WriteString(string(part))
	}
	return text(joined.String())
}

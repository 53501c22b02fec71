package reportgen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdf"
)

// A Report is one rendering of an assessment.
type Report struct {
	Name         string // <code>_v<version>_<language>.pdf, safe on every system
	Language     string
	PDF          []byte
	Untranslated int // texts that print in the language of record

	// OtherRelease names the release that first rendered or issued these data,
	// if it was not this one. The bytes may then differ from that release's.
	OtherRelease string

	manifest control.Manifest
	inputs   control.Inputs
	disk     disk.Disk
}

// Render makes the PDF, with the data attached; the same input gives the same
// bytes. With no language it takes that of record, or that of the PDF that was
// loaded. Only an issued version has no watermark. An original that an earlier
// release issued is taken from its folder in issued/.
func Render(a *Assessment, language string) (*Report, error) {
	d := a.dataset
	language = cmp.Or(language, d.ownLanguage())
	if err := cmp.Or(d.translations.absent, d.translations.faults[language]); err != nil {
		return nil, err
	}
	if stored := d.storedOriginal(language); stored != nil {
		return stored, nil
	}
	e, err := a.edition()
	if err != nil {
		return nil, err
	}
	report, err := d.render(e, language)
	if err == nil && d.origin != nil && d.origin.Release() != Version {
		report.OtherRelease = printable(d.origin.Release())
	}
	return report, err
}

func (d *Dataset) ownLanguage() string {
	if d.origin != nil {
		return d.origin.Language
	}
	return d.data.Document.Language
}

func (d *Dataset) render(e edition, language string) (*Report, error) {
	words, err := locales.Load(language)
	if err != nil {
		return nil, err
	}
	data, m := e.result.Dataset, e.manifest
	translated := language != data.Document.Language
	m.Language, m.Original = language, !translated && d.ownOutline()
	report := &Report{Name: control.FileName(m.Code, m.Version, language), Language: language, manifest: m, disk: d.options.disk()}
	options := compose.Options{Language: language, Issued: m.Issued, Fingerprint: m.Fingerprint, Software: Version, Revision: m.Revision}
	if !m.Issued {
		options.Findings = d.controlFindings()
	}
	texts, required := sources(data)
	var g glossary
	if translated {
		g = glossaryOf(d.translations.layers(language, language), texts)
		options.Translations, report.Untranslated = g, g.missing(texts[:required])
		options.Findings = append(options.Findings, g.review(texts, required, language, "")...)
	}
	doc, err := compose.Report(e.result, options)
	if err != nil {
		return nil, about(d.path, err)
	}
	if report.inputs, err = d.inputs(data, texts, m); err != nil {
		return nil, about(d.path, err)
	}
	if doc.Attachments, err = control.Attach(report.inputs, &m, words); err != nil {
		return nil, about(d.path, err)
	}
	if report.PDF, err = pdf.Render(doc); err != nil {
		return nil, about(d.path, d.locateUnprintable(err, texts, g))
	}
	return report, nil
}

// inputs gathers what a PDF carries. An issued original keeps the translations
// of its day, so that later ones cannot change its bytes.
func (d *Dataset) inputs(data *dataset.Dataset, texts []string, m control.Manifest) (in control.Inputs, err error) {
	in.Bundle = data.Bundle()
	switch {
	case m.Language != data.Document.Language:
		in.Translations, err = d.translations.subsets(texts, m.Language)
	case m.Issued && m.Original && d.frozen != nil:
		in.Translations = d.frozen.Translations
	default:
		in.Translations, err = d.translations.subsets(texts, "")
	}
	return in, err
}

// hasOwnOutline reports whether the outline in use is the one that the fingerprint covers.
func hasOwnOutline(data *dataset.Dataset) bool {
	used := data.Document.Template
	if used == "" {
		return true
	}
	content := data.Content()
	i := slices.IndexFunc(content, func(e dataset.Entry) bool {
		return e.Key == "document.template" || strings.HasPrefix(e.Key, "template.")
	})
	return i < 0 && used == "ifv" || i >= 0 && content[i].Key == "document.template" && content[i].Value == used
}

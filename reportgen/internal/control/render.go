package control

import (
	"cmp"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

// A Report is one rendering of an assessment.
type Report struct {
	Name         string
	PDF          []byte
	Untranslated int    // texts that print in the language of record
	OtherRelease string // that first rendered or issued these data, if not this one
	Manifest     register.Manifest
	Inputs       register.Inputs

	disk disk.Disk
}

// Render makes the PDF in a language, by default that of its origin or of record.
func (a *Assessment) Render(language string) (*Report, error) {
	d := a.dataset
	if d.origin != nil {
		language = cmp.Or(language, d.origin.Language)
	}
	language = cmp.Or(language, d.data.Document.Language)
	if err := d.translations.FaultIn(language); err != nil {
		return nil, err
	}
	if stored := d.storedOriginal(language); stored != nil {
		return stored, nil
	}
	return a.RenderWith(&d.translations, language)
}

// RenderWith lays the report out with other translations than its own.
func (a *Assessment) RenderWith(translations *translation.Set, language string) (*Report, error) {
	shown, err := a.edition()
	if err != nil {
		return nil, err
	}
	report, err := a.dataset.render(shown, translations, language)
	if origin := a.dataset.origin; err == nil && origin != nil && origin.Release() != Version {
		report.OtherRelease = pdfread.Printable(origin.Release())
	}
	return report, err
}

func (d *Dataset) render(shown edition, translations *translation.Set, language string) (*Report, error) {
	words, err := locales.Load(language)
	if err != nil {
		return nil, err
	}
	data, manifest := shown.result.Dataset, shown.manifest
	translated := language != data.Document.Language
	manifest.Language, manifest.Original = language, !translated && d.ownOutline()
	report := &Report{Name: register.FileName(manifest.Code, manifest.Version, language), Manifest: manifest, disk: d.options.Disk()}
	if manifest.Template == dataset.PlanTemplate { // so that it never takes the report's place
		report.Name = register.FileName(manifest.Code, manifest.Version+"_"+dataset.PlanTemplate, language)
	}
	options := compose.Options{
		Language: language, Issued: manifest.Issued, Fingerprint: manifest.Fingerprint, Software: Version, Revision: manifest.Revision,
	}
	if !manifest.Issued {
		options.Findings = d.controlFindings()
	}
	texts := TextsOf(data)
	var glossary translation.Glossary
	if translated {
		glossary = translations.ForRendering(texts.All, language)
		options.Translations, report.Untranslated = glossary, len(glossary.Missing(texts.Required))
		options.Findings = withRemarks(options.Findings, glossary.Review(texts, language, ""))
	}
	attachments := ahead(func() ([]document.Attachment, error) {
		switch report.Inputs.Bundle = data.Bundle(); {
		case translated:
			report.Inputs.Translations = translations.Subsets(texts.All, language)
		case manifest.Issued && manifest.Original && d.frozen != nil: // so that later translations cannot change its bytes
			report.Inputs.Translations = d.frozen.Translations
		default:
			report.Inputs.Translations = translations.Subsets(texts.All, "")
		}
		return register.Attach(report.Inputs, &manifest, words)
	})
	doc, err := compose.Report(shown.result, options)
	attached, fault := attachments()
	if err != nil {
		return nil, disk.About(d.path, err)
	}
	doc.Attachments, err = attached, fault
	if err == nil {
		report.PDF, err = pdf.Render(doc)
	}
	if err != nil {
		return nil, disk.About(d.path, d.locateUnprintable(err, texts.All, glossary))
	}
	return report, nil
}

// storedOriginal returns the PDF that another release issued, before its signatures,
// or nil. Laid out anew, it would be a second original of the same version.
func (d *Dataset) storedOriginal(language string) *Report {
	record := d.history.Find(d.data.Current().Number)
	if record == nil || !d.issued() || record.Software == Version || language != record.Language || !d.ownOutline() {
		return nil
	}
	pdf := Sealed(record, d.options.Disk())
	if pdf == nil {
		return nil
	}
	return &Report{
		Name: register.FileName(record.Code, record.Version, language), PDF: pdf,
		Manifest: record.Manifest, disk: d.options.Disk(),
	}
}

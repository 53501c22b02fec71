package reportgen

import (
	"context"
	"iter"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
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

	made control.Report
}

func reportOf(r *control.Report) *Report {
	return &Report{r.Name, r.Manifest.Language, r.PDF, r.Untranslated, r.OtherRelease, *r}
}

// Render makes the PDF, with the data attached; the same input gives the same
// bytes. With no language it takes that of record, or that of the PDF that was
// loaded. Only an issued version has no watermark. An original that an earlier
// release issued is taken from its folder in issued/.
func Render(a *Assessment, language string) (*Report, error) {
	r, err := a.inner().Render(language)
	if err != nil {
		return nil, err
	}
	return reportOf(r), nil
}

// Save writes the PDF into a folder, whole or not at all, and returns its path.
// It never replaces an issued or signed file, or another report's; a file that
// is this very PDF with signatures stays as it is.
func (r *Report) Save(folder string) (string, error) {
	made := r.made
	made.Name, made.PDF = r.Name, r.PDF
	return made.Save(folder)
}

// A Rendering is what became of one dataset of a batch.
type Rendering struct {
	Path     string
	Identity Identity  // zero if the dataset does not load
	Verdict  Verdict   // empty if it cannot be assessed
	Reports  []*Report // those that are now in the folder
	Err      error
}

// RenderAll loads, assesses and renders each path in each language, on all cores,
// and saves the PDFs in a folder. It yields one Rendering for each path, in order,
// and holds only a few at a time. A fault spoils only its own dataset. When the
// context ends it stops, and leaves no partial file.
func RenderAll(ctx context.Context, paths, languages []string, folder string, options Options) iter.Seq[Rendering] {
	return func(yield func(Rendering) bool) {
		for done := range control.RenderAll(ctx, paths, languages, folder, control.Options(options)) {
			r := Rendering{Path: done.Path, Verdict: Verdict(done.Verdict), Err: done.Err}
			if done.Identity.Code != "" {
				r.Identity = identityOf(done.Identity)
			}
			for _, report := range done.Reports {
				r.Reports = append(r.Reports, reportOf(report))
			}
			if !yield(r) {
				return
			}
		}
	}
}

// A TranslationUpdate says what [Translate] did.
type TranslationUpdate struct {
	File      string   // empty for the language of record, which needs none
	Added     int      // entries that the file did not have
	Remaining []string // the report's texts that are still untranslated
}

// Translate adds the report's untranslated texts to a language's translation
// file, and keeps all else that is there.
//
// The file is in Options.Translations or else in translations/ beside the dataset.
// For a PDF that is beside the PDF, or beside the dataset if the PDF lies in an
// issued folder, and the translations that the PDF carries are copied into it.
func Translate(d *Dataset, language string) (update TranslationUpdate, err error) {
	data := d.inner().Data()
	if _, err := locales.Load(language); err != nil || language == data.Document.Language {
		return update, err
	}
	update.File = d.inner().TranslationFile(language)
	update.Added, update.Remaining, err = d.inner().Translations().Complete(update.File, control.TextsOf(data), language)
	return update, err
}

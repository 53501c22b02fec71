package reportgen

import (
	"maps"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// A Verdict is the conclusion that follows from the criteria.
type Verdict string

// The verdicts.
const (
	Suitable               Verdict = "suitable"
	SuitableWithDeviations Verdict = "suitable_with_deviations"
	NotSuitable            Verdict = "not_suitable"
	Incomplete             Verdict = "incomplete"
)

// IsSuitable reports whether the method is suitable, with or without deviations.
func (v Verdict) IsSuitable() bool { return v == Suitable || v == SuitableWithDeviations }

// Message words the verdict in a word or three.
func (v Verdict) Message() locales.Message { return locales.Msg("verdict.short." + string(v)) }

// An Assessment is all that follows from a dataset. It serves every language,
// and is safe for concurrent use.
//
// An issued version keeps the figures and the verdict that were issued. Only
// [Assessment.Check] and [Assessment.Result] judge it by today's rules.
type Assessment struct {
	dataset *Dataset
	result  *assess.Assessment                 // by today's rules, unless they refuse
	refusal error                              // of today's rules, to a version that another release issued
	origin  func() (*assess.Assessment, error) // see originResult
	edition func() (edition, error)
}

// An edition is what the pages show, in any language.
type edition struct {
	result   *assess.Assessment
	manifest control.Manifest
}

// Assess computes the figures, judges them and draws the verdict. The error
// holds what only computing reveals, such as a division by zero in one row.
func Assess(d *Dataset) (*Assessment, error) {
	a := &Assessment{dataset: d}
	a.origin, a.edition = sync.OnceValues(a.originResult), sync.OnceValues(a.currentEdition)
	a.result, a.refusal = assess.Assess(d.data)
	if a.refusal != nil && ofOtherRelease(d.origin) {
		a.result, _ = a.origin()
	}
	if a.result == nil {
		return nil, a.refusal
	}
	return a, nil
}

// Verdict returns the conclusion.
func (a *Assessment) Verdict() Verdict {
	if a.dataset.issued() {
		return Verdict(a.dataset.origin.Verdict)
	}
	return Verdict(a.result.Verdict)
}

// Figures returns every unrounded figure by its full name, such as "limits.low.lod".
func (a *Assessment) Figures() map[string]float64 {
	if a.dataset.issued() {
		return maps.Clone(a.dataset.origin.Figures)
	}
	return a.result.Figures()
}

func (d *Dataset) plain(result *assess.Assessment, words *locales.Catalogue) compose.Plain {
	texts, _ := sources(d.data)
	return compose.NewPlain(result, words, glossaryOf(d.translations.layers(words.Language(), ""), texts))
}

func (a *Assessment) plain(words *locales.Catalogue) compose.Plain {
	return a.dataset.plain(a.result, words)
}

func (a *Assessment) currentEdition() (edition, error) {
	d := a.dataset
	if d.origin == nil {
		return a.newEdition(d.history)
	}
	result, err := a.origin()
	if err != nil {
		return edition{}, err
	}
	e := edition{result, d.manifest(result)}
	e.manifest.Issued, e.manifest.Revision = d.origin.Issued, d.origin.Revision
	if why := a.disagreement(); why != nil && d.issued() {
		return edition{}, about(d.path, why)
	} else if why == nil && (d.issued() || d.origin.Software == Version) {
		e.manifest.Figures = d.origin.Figures // processors differ in the last digits
	}
	if ofOtherRelease(d.origin) {
		e.manifest.Rules = d.origin.Release()
	}
	if d.reread {
		e.manifest.Fingerprint, e.manifest.Reread = d.origin.Fingerprint, d.fingerprint
	}
	return e, nil
}

// newEdition compares the dataset with the latest of its earlier versions that was issued.
func (a *Assessment) newEdition(history control.History) (edition, error) {
	d := a.dataset
	e := edition{a.result, d.manifest(a.result)}
	versions := d.versions()
	if earlier := history.Latest(versions[:len(versions)-1]); earlier != nil {
		changes, err := a.changesSince(earlier, revision.StateOf(a.result))
		if err != nil {
			return edition{}, err
		}
		e.manifest.Revision = &revision.Summary{Supersedes: earlier.Version, Date: earlier.Date, Changes: changes}
	} else if d.origin != nil {
		e.manifest.Revision = d.origin.Revision
	}
	return e, nil
}

func (d *Dataset) manifest(result *assess.Assessment) control.Manifest {
	data := result.Dataset
	return control.Manifest{
		Format: control.Format, Dataset: data.Bundle().Dataset, Code: data.Document.Code, Version: data.Current().Number,
		Fingerprint: d.fingerprint, Template: data.Document.Template, Changed: d.changed, Software: Version,
		Verdict: result.Verdict, Figures: result.Figures(),
	}
}

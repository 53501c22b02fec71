package control

import (
	"maps"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// An Assessment is a dataset with all that follows from it. It is safe for concurrent use.
type Assessment struct {
	dataset  *Dataset
	result   *assess.Assessment                 // by today's rules, unless they refuse
	refusal  error                              // of today's rules, to a version that another release issued
	asOrigin func() (*assess.Assessment, error) // see originResult
	edition  func() (edition, error)
}

// Open loads and assesses.
func Open(path string, options Options) (*Assessment, error) {
	return assessLoaded(load(path, options, nil))
}

// OpenPDF is [Open] for the bytes of a PDF, whatever they begin with.
func OpenPDF(pdf []byte) (*Assessment, error) {
	d := &Dataset{options: Options{Content: pdf}, inPDF: true}
	return assessLoaded(d, d.load(nil))
}

// OpenText is [Open] for a dataset that names no file. It touches no disk.
func OpenText(name string, content []byte) (*Assessment, error) {
	d := &Dataset{path: name}
	bundle := dataset.Bundle{Dataset: name, Files: map[string][]byte{name: content}}
	return assessLoaded(d, d.adopt(dataset.LoadBundle(name, bundle, dataset.Options{})))
}

func assessLoaded(d *Dataset, err error) (*Assessment, error) {
	if err != nil {
		return nil, err
	}
	return Assess(d)
}

// Assess computes a dataset by today's rules. Where those refuse a version that
// another release issued, it takes that release's.
func Assess(d *Dataset) (*Assessment, error) {
	a := &Assessment{dataset: d}
	a.asOrigin, a.edition = sync.OnceValues(a.originResult), sync.OnceValues(a.currentEdition)
	a.result, a.refusal = assess.Assess(d.data)
	if a.refusal != nil && ofOtherRelease(d.origin) {
		a.result, _ = a.asOrigin()
	}
	if a.result == nil {
		return nil, a.refusal
	}
	return a, nil
}

// Dataset returns what was assessed.
func (a *Assessment) Dataset() *Dataset { return a.dataset }

// Today returns the assessment by today's rules.
func (a *Assessment) Today() *assess.Assessment { return a.result }

// Verdict returns it as it was issued, or else today's.
func (a *Assessment) Verdict() assess.Verdict {
	if d := a.dataset; d.issued() {
		return d.origin.Verdict
	}
	return a.result.Verdict
}

// Figures returns them as they were issued, or else today's.
func (a *Assessment) Figures() map[string]float64 {
	if d := a.dataset; d.issued() {
		return maps.Clone(d.origin.Figures)
	}
	return a.result.Figures()
}

func (a *Assessment) standingScopes() []revision.Scope {
	if d := a.dataset; d.issued() {
		return d.origin.Scopes
	}
	return revision.ScopesOf(a.result)
}

// Plain words today's assessment.
func (a *Assessment) Plain(words *locales.Catalogue) compose.Plain {
	return a.dataset.plain(a.result, words)
}

func (d *Dataset) plain(result *assess.Assessment, words *locales.Catalogue) compose.Plain {
	return compose.NewPlain(result, words, d.translations.Glossary(TextsOf(d.data).All, words.Language()))
}

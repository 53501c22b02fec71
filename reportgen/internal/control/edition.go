package control

import (
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// An edition is what the pages show, in any language.
type edition struct {
	result   *assess.Assessment
	manifest register.Manifest
}

// currentEdition is a draft or, if the content has an origin, what that showed.
func (a *Assessment) currentEdition() (edition, error) {
	d, origin := a.dataset, a.dataset.origin
	if origin == nil {
		return a.newEdition(d.history)
	}
	result, err := a.asOrigin()
	if err != nil {
		return edition{}, err
	}
	manifest := d.manifest(result)
	manifest.Issued, manifest.Revision = origin.Issued, origin.Revision
	if why := a.Disagreement(); why != nil && origin.Issued {
		return edition{}, disk.About(d.path, why)
	} else if why == nil && (origin.Issued || origin.Software == Version) {
		manifest.Figures = origin.Figures // processors differ in the last digits
	}
	if ofOtherRelease(origin) {
		manifest.Rules = origin.Release()
	}
	if d.reread {
		manifest.Fingerprint, manifest.Reread = origin.Fingerprint, d.fingerprint
	}
	return edition{result, manifest}, nil
}

// newEdition compares the dataset with the latest of its earlier versions that was issued.
func (a *Assessment) newEdition(history register.History) (edition, error) {
	d := a.dataset
	draft := edition{a.result, d.manifest(a.result)}
	versions := d.versions()
	if earlier := history.Latest(versions[:len(versions)-1]); earlier != nil {
		changes, err := a.changesSince(earlier, revision.StateOf(a.result))
		if err != nil {
			return edition{}, err
		}
		draft.manifest.Revision = &revision.Summary{Supersedes: earlier.Version, Date: earlier.Date, Changes: revision.Condense(changes)}
	} else if d.origin != nil {
		draft.manifest.Revision = d.origin.Revision
	}
	return draft, nil
}

func (d *Dataset) manifest(result *assess.Assessment) register.Manifest {
	data := result.Dataset
	return register.Manifest{
		Format: register.Format, Dataset: data.Bundle().Dataset, Code: data.Document.Code, Version: data.Current().Number,
		Fingerprint: d.fingerprint, Template: data.Document.Template, Changed: d.changed, Software: Version,
		Verdict: result.Verdict, Scopes: revision.ScopesOf(result), Figures: result.Figures(),
	}
}

package reportgen

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

// A MasterList is the state of every report in a folder, in words of one language.
type MasterList struct {
	Reports []Listing // by code

	laboratory string
	words      *locales.Catalogue
	disk       disk.Disk
}

// A Listing is one report of a master list. None of its slices is nil.
type Listing struct {
	File string `json:"file,omitempty"` // empty if only its issued versions remain
	Identity
	Verdict    Verdict         `json:"verdict,omitempty"`
	Samples    bool            `json:"-"` // the verdict rests on a starter's numbers
	Scopes     ScopeCounts     `json:"scopes,omitzero"`
	Signatures []Signature     `json:"signatures"` // the intact ones of this version; trust is not checked
	Superseded []string        `json:"superseded"` // the issued versions that a later one replaces
	Causes     []string        `json:"causes"`     // the keys that changed since issue
	Issued     []IssuedVersion `json:"issued"`     // oldest first; the last is in force
	Problems   []Problem       `json:"problems"`   // in the dataset or in the issued files

	// ReasonsToRevise are those of the version in force, as in a [Verification].
	ReasonsToRevise []string `json:"reasons_to_revise"`
}

// ScopeCounts tally a report's analytes in each matrix.
type ScopeCounts struct {
	Declared  int `json:"declared"`
	Withdrawn int `json:"withdrawn"`
	Failing   int `json:"failing"` // of the declared: not suitable, or incomplete
}

// An IssuedVersion is one version on record.
type IssuedVersion struct {
	Version    string      `json:"version"`
	Date       time.Time   `json:"date"`
	Verdict    Verdict     `json:"verdict"`
	PDF        string      `json:"pdf"`
	Intact     bool        `json:"intact"` // its files are as issued, but for signatures that hold
	Signatures []Signature `json:"signatures"`

	// Uncheckable means that it is not known whether the PDF is intact: a signature is of
	// an unsupported kind, or the file was saved anew and nothing remains to compare it with.
	Uncheckable bool     `json:"cannot_be_checked,omitempty"`
	Warnings    []string `json:"warnings,omitempty"` // as in a [Verification]
}

// Status lists the datasets directly in a folder and the reports issued from
// there. What is wrong with one report is in its Listing, and spoils no other.
func Status(folder string, words *locales.Catalogue, options Options) (*MasterList, error) {
	entries, err := control.Status(folder, options.disk(), words)
	if err != nil {
		return nil, err
	}
	list := &MasterList{words: words, disk: options.disk()}
	named := func(v control.Inspection) control.Signers { return control.IssuedSigners(v.Record, list.disk) }
	for _, e := range entries {
		list.Reports, list.laboratory = append(list.Reports, listingOf(e, words, named)), cmp.Or(list.laboratory, e.Laboratory)
	}
	return list, nil
}

// Listing returns the dataset's row of the master list, but for its verdict, the
// causes of a change and the reasons to revise, which need an assessment, and
// the names on the issued covers.
func (d *Dataset) Listing(words *locales.Catalogue) Listing {
	return listingOf(d.inner().Entry(), words, func(control.Inspection) control.Signers { return nil })
}

func listingOf(e control.Entry, words *locales.Catalogue, named func(control.Inspection) control.Signers) Listing {
	l := Listing{
		File: e.File, Identity: identityOf(e.Identity), Verdict: Verdict(e.Verdict), Samples: e.Samples, Scopes: ScopeCounts(e.Scopes),
		Signatures: []Signature{}, Superseded: []string{},
		Causes: append([]string{}, e.Causes...), Issued: []IssuedVersion{}, Problems: []Problem{}, ReasonsToRevise: append([]string{}, e.Reasons...),
	}
	if l.Code == "" {
		l.State = StateUnreadable
	}
	faults := []error{e.Fault}
	for i, v := range e.Versions {
		var signers control.Signers
		if len(v.Signatures) > 0 {
			signers = named(v)
		}
		issued, superseded := issuedVersionOf(v, signers, words), i < len(e.Versions)-1
		if !superseded {
			issued.Warnings = append(issued.Warnings, lostVersions(e.Versions, words)...)
		}
		faults = append(faults, v.Fault)
		l.Issued = append(l.Issued, issued)
		if superseded {
			l.Superseded = append(l.Superseded, v.Version)
		}
		if v.Version == l.Version {
			if l.Signatures = issued.Signatures; superseded && l.State == StateIssued {
				l.State = StateSuperseded
			}
		}
	}
	for _, p := range Problems(errors.Join(faults...), words) {
		if !slices.Contains(l.Problems, p) {
			l.Problems = append(l.Problems, p)
		}
	}
	return l
}

// lostVersions names those that a record supersedes and the register lacks. That is
// no problem, since a laboratory may dispose of a version after keeping it long enough.
func lostVersions(versions []control.Inspection, words *locales.Catalogue) (warnings []string) {
	for _, v := range versions {
		if r := v.Revision; r != nil && !slices.ContainsFunc(versions, func(other control.Inspection) bool { return other.Version == r.Supersedes }) {
			warnings = append(warnings, words.Text(locales.Msg("control.list_lost").Text("Version", r.Supersedes)))
		}
	}
	return warnings
}

func issuedVersionOf(v control.Inspection, named control.Signers, words *locales.Catalogue) IssuedVersion {
	found, warnings := signaturesOf(v.Signatures, named, words)
	intact := slices.DeleteFunc(found, func(s Signature) bool { return s.Uncheckable })
	doubtful := len(intact) < len(v.Signatures) || v.Doubt != nil
	if v.Doubt != nil {
		warnings = append(warnings, words.Text(locales.Msg("control.pages_unconfirmed").Nested("Why", v.Doubt)))
	}
	return IssuedVersion{
		Version: v.Version, Date: v.Date, Verdict: Verdict(v.Verdict), PDF: v.Path(), Signatures: intact, Warnings: warnings,
		Intact: v.Fault == nil && !doubtful, Uncheckable: v.Fault == nil && doubtful,
	}
}

func (l Listing) uncheckable(words *locales.Catalogue) (remarks []string) {
	for _, v := range l.Issued {
		if v.Uncheckable {
			remarks = append(remarks, words.Text(locales.Msg("control.list_uncheckable").Text("Version", v.Version)))
		}
	}
	return remarks
}

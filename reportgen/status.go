package reportgen

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/sign"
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
	Signatures []Signature     `json:"signatures"` // the intact ones of this version; trust is not checked
	Superseded []string        `json:"superseded"` // the issued versions that a later one replaces
	Causes     []string        `json:"causes"`     // the keys that changed since issue
	Issued     []IssuedVersion `json:"issued"`     // oldest first; the last is in force
	Problems   []Problem       `json:"problems"`   // in the dataset or in the issued files

	// ReasonsToRevise are those of the version in force, as in a [Verification].
	ReasonsToRevise []string `json:"reasons_to_revise"`
}

// An IssuedVersion is one version on record.
type IssuedVersion struct {
	Version    string      `json:"version"`
	Date       time.Time   `json:"date"`
	Verdict    Verdict     `json:"verdict"`
	PDF        string      `json:"pdf"`
	Intact     bool        `json:"intact"` // its files are as issued, but for signatures that hold
	Signatures []Signature `json:"signatures"`
}

// Status lists the datasets directly in a folder and the reports issued from
// there. What is wrong with one report is in its Listing, and spoils no other.
func Status(folder string, words *locales.Catalogue, options Options) (*MasterList, error) {
	list := &MasterList{words: words, disk: options.disk()}
	if info, err := list.disk.Stat(folder); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, disk.Fault(folder, locales.Msg("disk.not_a_folder"))
	}
	paths, err := datasetsIn(list.disk, folder)
	if err != nil {
		return nil, err
	}
	type row struct {
		Listing
		laboratory string
	}
	options = Options{Root: options.Root, parsed: &translationCache{}}
	for r := range inOrder(paths, func(path string) (r row) {
		r.Listing, r.laboratory = list.listDataset(path, options)
		return r
	}) {
		list.Reports, list.laboratory = append(list.Reports, r.Listing), cmp.Or(list.laboratory, r.laboratory)
	}
	if err := list.addRegister(control.RegisterIn(list.disk, folder)); err != nil {
		return nil, err
	}
	slices.SortStableFunc(list.Reports, func(a, b Listing) int { return cmp.Compare(a.Code, b.Code) })
	list.markSharedCodes()
	return list, nil
}

func newListing(file string, id Identity) Listing {
	return Listing{
		File: file, Identity: id, Signatures: []Signature{}, Superseded: []string{}, Causes: []string{},
		Issued: []IssuedVersion{}, Problems: []Problem{}, ReasonsToRevise: []string{},
	}
}

// listingOf lists a version from its record alone.
func listingOf(file string, r *control.Record) Listing {
	l := newListing(file, Identity{r.Code, r.Title, r.Version, r.Date, r.Language, r.Fingerprint, StateIssued})
	l.Verdict = Verdict(r.Verdict)
	return l
}

func (l *Listing) addProblems(err error, words *locales.Catalogue) {
	for _, p := range Problems(err, words) {
		if !slices.Contains(l.Problems, p) {
			l.Problems = append(l.Problems, p)
		}
	}
}

func (list *MasterList) listDataset(path string, options Options) (l Listing, laboratory string) {
	l = newListing(path, Identity{State: StateUnreadable})
	var err error
	defer func() { l.addProblems(err, list.words) }()
	defer recoverAs(path, &err)
	d, err := load(path, options)
	if d.data == nil {
		if record := d.issuedUnread(); record != nil {
			l, err = listingOf(path, record), nil
			l.ReasonsToRevise = append(l.ReasonsToRevise, reasonsOnRecord(record, list.disk, list.words)...)
		}
		return l, ""
	}
	l.Identity = d.Identity()
	l.ReasonsToRevise = append(l.ReasonsToRevise, reasonsOnRecord(d.history.Last(), list.disk, list.words)...)
	a, fault := Assess(d)
	if err = errors.Join(err, d.translations.fault(), fault); fault == nil {
		l.Verdict, err = a.Verdict(), errors.Join(err, about(path, a.issuedFault()))
		if record := d.history.Find(l.Version); record != nil && d.changed {
			changes, fault := a.changesSince(record, a.state())
			l.Causes, err = append(l.Causes, causes(changes)...), errors.Join(err, fault)
		}
	}
	return l, string(d.data.Lab.Name)
}

// addRegister gives each listing its issued versions, and lists those that have no dataset.
func (list *MasterList) addRegister(register control.Register) error {
	folders, err := register.Folders()
	for _, folder := range folders {
		history, fault := register.Read(folder)
		last, claimed := history.Last(), false
		for i, l := range list.Reports {
			if last != nil && l.Code == last.Code || last == nil && l.File != "" && l.Code != "" && register.Folder(l.Code) == folder {
				list.addHistory(&list.Reports[i], history, fault)
				claimed = true
			}
		}
		if claimed || last == nil && fault == nil {
			continue
		}
		l := newListing("", Identity{State: StateUnreadable})
		if last != nil {
			l = listingOf("", last)
			l.ReasonsToRevise = append(l.ReasonsToRevise, reasonsOnRecord(last, list.disk, list.words)...)
		}
		list.addHistory(&l, history, fault)
		list.Reports = append(list.Reports, l)
	}
	return err
}

func (list *MasterList) addHistory(l *Listing, history control.History, fault error) {
	l.addProblems(fault, list.words)
	for _, record := range history {
		signatures, err := list.inspect(record)
		l.addProblems(err, list.words)
		l.Issued = append(l.Issued, IssuedVersion{record.Version, record.Date, Verdict(record.Verdict), record.Path(), err == nil, signatures})
		superseded := record != history.Last()
		if superseded {
			l.Superseded = append(l.Superseded, record.Version)
		}
		if record.Version == l.Version {
			if l.Signatures = signatures; superseded && l.State == StateIssued {
				l.State = StateSuperseded
			}
		}
	}
}

// inspect checks an issued version's files, and returns the signatures that hold for what it shows.
func (list *MasterList) inspect(record *control.Record) ([]Signature, error) {
	_, inputsFault := record.ReadInputs(list.disk)
	pdf, err := record.ReadPDF(list.disk)
	if err != nil || len(pdf) == record.PDF.Length {
		return []Signature{}, errors.Join(err, inputsFault)
	}
	found, err := sign.Verify(pdf, nil)
	if err != nil {
		return []Signature{}, errors.Join(about(record.Path(), err), inputsFault)
	}
	altered := len(found.Alterations()) > 0
	if altered || found.State == sign.Broken {
		err = disk.Fault(record.Path(), control.ErrDamaged)
	}
	return slices.DeleteFunc(signaturesOf(found, list.words), func(s Signature) bool {
		return altered || !s.Intact || s.Timestamp
	}), errors.Join(err, inputsFault)
}

func (list *MasterList) markSharedCodes() {
	for i := 1; i < len(list.Reports); i++ {
		if l, previous := &list.Reports[i], list.Reports[i-1]; l.Code != "" && l.Code == previous.Code {
			l.addProblems(disk.Fault(l.File, locales.Msg("control.shared_code").Text("Code", l.Code).Text("Other", previous.File)), list.words)
		}
	}
}

package control

import (
	"cmp"
	"errors"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/revision"
	"github.com/ifv/ifv/reportgen/internal/sign"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

// An Entry is one report of a folder.
type Entry struct {
	File       string // empty if only its issued versions remain
	Identity          // zero if nothing of it can be read
	Laboratory string
	Verdict    assess.Verdict
	Scopes     ScopeCounts
	Samples    bool         // some numbers are still a starter's
	Causes     []string     // the keys that changed since issue
	Reasons    []string     // to revise the version in force
	Versions   []Inspection // oldest first
	Fault      error        // in the dataset or in the register
}

// An Inspection is what was found of an issued version's files.
type Inspection struct {
	*register.Record
	Signatures []sign.Signature // those that hold for what it shows, or cannot be checked
	Doubt      error            // why its pages cannot be checked
	Fault      error
}

// Status lists, by code, the datasets directly in a folder and the reports issued from there.
func Status(folder string, files disk.Disk, words *locales.Catalogue) ([]Entry, error) {
	if info, err := files.Stat(folder); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, disk.Fault(folder, locales.Msg("disk.not_a_folder"))
	}
	paths, err := datasetsIn(files, folder)
	if err != nil {
		return nil, err
	}
	parsed := &translation.Cache{}
	entries := slices.Collect(inOrder(paths, func(path string) Entry { return datasetEntry(path, files, parsed, words) }))
	if entries, err = withRegister(entries, register.In(files, folder), files, words); err != nil {
		return nil, err
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Code, b.Code) })
	for i := 1; i < len(entries); i++ {
		if e, previous := &entries[i], entries[i-1]; e.Code != "" && e.Code == previous.Code {
			e.Fault = errors.Join(e.Fault, disk.Fault(e.File, locales.Msg("control.shared_code").Text("Code", e.Code).Text("Other", previous.File)))
		}
	}
	return entries, nil
}

// Entry returns as much of the dataset's entry as needs no assessment.
func (d *Dataset) Entry() Entry {
	return Entry{File: d.path, Identity: d.Identity(), Samples: d.HasSamples(), Versions: inspect(d.history, d.options.Disk())}
}

func datasetEntry(path string, files disk.Disk, parsed *translation.Cache, words *locales.Catalogue) (e Entry) {
	e.File = path
	defer recoverIn(path, &e.Fault)
	d, err := load(path, Options{Root: files.Root}, parsed)
	if e.Fault = err; d.data == nil {
		if record := d.issuedUnread(); record != nil {
			return recordEntry(path, record, files, words)
		}
		return e
	}
	e.Identity, e.Laboratory, e.Reasons = d.Identity(), string(d.data.Lab.Name), reasonsOnRecord(d.history.Last(), files, words)
	a, err := Assess(d)
	if e.Fault = errors.Join(e.Fault, d.translations.Fault(), err); err != nil {
		return e
	}
	e.Verdict, e.Samples = a.Verdict(), d.HasSamples()
	e.Scopes = countScopes(a.standingScopes())
	if record := d.history.Find(e.Version); record != nil && d.changed {
		var changes []revision.Change
		changes, err = a.changesSince(record, a.state())
		e.Causes = causes(changes)
	}
	e.Fault = errors.Join(e.Fault, disk.About(path, a.IssuedFault()), err)
	return e
}

// recordEntry lists a version from its record alone.
func recordEntry(path string, r *register.Record, files disk.Disk, words *locales.Catalogue) Entry {
	id := Identity{r.Code, r.Title, r.Version, r.Language, r.Fingerprint, r.Date, true, false}
	return Entry{File: path, Identity: id, Verdict: r.Verdict, Scopes: countScopes(r.Scopes), Reasons: reasonsOnRecord(r, files, words)}
}

// withRegister gives each entry its issued versions, and adds those that have no dataset.
func withRegister(entries []Entry, issued register.Register, files disk.Disk, words *locales.Catalogue) ([]Entry, error) {
	folders, err := issued.Folders()
	for _, folder := range folders {
		history, fault := issued.Read(folder)
		last, versions, claimed := history.Last(), inspect(history, files), false
		for i, e := range entries {
			if last != nil && e.Code == last.Code || last == nil && e.File != "" && e.Code != "" && issued.Folder(e.Code) == folder {
				entries[i].Versions, entries[i].Fault, claimed = slices.Concat(e.Versions, versions), errors.Join(e.Fault, fault), true
			}
		}
		if claimed || last == nil && fault == nil {
			continue
		}
		var orphan Entry
		if last != nil {
			orphan = recordEntry("", last, files, words)
		}
		orphan.Versions, orphan.Fault = versions, fault
		entries = append(entries, orphan)
	}
	return entries, err
}

func inspect(history register.History, files disk.Disk) (versions []Inspection) {
	for _, record := range history {
		v := Inspection{Record: record}
		pdf, err := ReadIssued(record, files)
		if errors.Is(err, ErrSavedAnew) {
			v.Doubt, err = err, nil
		}
		if err == nil {
			v.Signatures, err = signaturesOn(record, pdf)
		}
		_, inputsFault := record.ReadInputs(files)
		v.Fault = errors.Join(err, inputsFault)
		versions = append(versions, v)
	}
	return versions
}

func signaturesOn(record *register.Record, pdf []byte) ([]sign.Signature, error) {
	if len(pdf) == record.PDF.Length && record.PDF.Holds(pdf) {
		return nil, nil
	}
	found, err := sign.Verify(pdf, nil)
	if err != nil {
		return nil, disk.About(record.Path(), err)
	}
	altered := len(found.Alterations()) > 0
	if altered || found.State == sign.Broken {
		err = disk.Fault(record.Path(), register.ErrDamaged)
	}
	return slices.DeleteFunc(found.Signatures, func(s sign.Signature) bool { return altered || s.Broken() || s.Timestamp }), err
}

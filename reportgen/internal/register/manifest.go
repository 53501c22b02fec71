// Package register is what document control stores: the manifest and inputs that
// a PDF carries, the records in issued/, and the names of their files. The JSON
// of its types is on users' disks, and must stay readable.
package register

import (
	"bytes"
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// Format is the newest format of manifests and records that this release reads.
const Format = 1

// A Manifest holds all that a PDF depends on besides its inputs, and the figures
// that followed from them. Nothing in it tells where or when it was made.
type Manifest struct {
	Format      int    `json:"format"`
	Dataset     string `json:"dataset"`
	Code        string `json:"code"`
	Version     string `json:"version"`
	Fingerprint string `json:"fingerprint"`
	Language    string `json:"language"`
	Template    string `json:"template,omitempty"` // the built-in outline used, if any
	Original    bool   `json:"original"`           // in the language of record and the dataset's own outline
	Issued      bool   `json:"issued"`
	Changed     bool   `json:"changed_since_issue,omitempty"`
	Software    string `json:"software"`

	// These are set only where another release than Software issued the version.
	Rules  string `json:"rules,omitempty"`  // that release, whose rules the figures follow
	Reread string `json:"reread,omitempty"` // the fingerprint of the same files, if their spreadsheets are now read otherwise

	Verdict  assess.Verdict     `json:"verdict"`
	Scopes   []revision.Scope   `json:"scopes,omitempty"`
	Figures  map[string]float64 `json:"figures"` // under qualified names, if it has scopes
	Revision *revision.Summary  `json:"revision,omitempty"`
}

// Release returns the release whose rules the figures follow.
func (m *Manifest) Release() string {
	if m.Issued && m.Rules != "" {
		return m.Rules
	}
	return m.Software
}

// ParseManifest reads a manifest.
func ParseManifest(content []byte) (*Manifest, error) {
	m := &Manifest{}
	return m, decode(content, m)
}

// decode reads the format first, since a newer one may hold anything.
func decode(content []byte, into any) error {
	var header struct{ Format int }
	err := json.Unmarshal(content, &header)
	switch {
	case err == nil && header.Format > Format:
		return locales.Msg("control.newer_format").Int("Format", header.Format)
	case err != nil || header.Format < 1 || json.Unmarshal(content, into) != nil:
		return locales.Msg("control.bad_manifest")
	}
	return nil
}

func encode(value any) ([]byte, error) {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(value)
	return buffer.Bytes(), err
}

// Sidecar returns the path at which an extracted dataset keeps its manifest.
func Sidecar(dataset string) string {
	return strings.TrimSuffix(dataset, filepath.Ext(dataset)) + ".manifest.json"
}

// Disagreements names what the given release computes otherwise than the
// manifest says: "verdict", that of a scope under its key, and figures. Only another release may add figures.
func (m *Manifest) Disagreements(a *assess.Assessment, release string) []string {
	var names []string
	computed := a.Figures()
	for name, stored := range m.Figures {
		if value, ok := computed[name]; !ok || !revision.SameFigure(stored, value) {
			names = append(names, name)
		}
		delete(computed, name)
	}
	if release == m.Release() {
		names = slices.AppendSeq(names, maps.Keys(computed))
	}
	slices.Sort(names)
	assessed := revision.ScopesOf(a)
	recorded, found := ScopeVerdicts(m.Scopes), ScopeVerdicts(assessed)
	var scopes []string
	for _, s := range slices.Concat(m.Scopes, assessed) {
		if name := s.Key() + ".verdict"; recorded[name] != found[name] {
			scopes, found[name] = append(scopes, name), recorded[name]
		}
	}
	names = append(scopes, names...)
	if a.Verdict != m.Verdict {
		return slices.Insert(names, 0, "verdict")
	}
	return names
}

// ScopeVerdicts returns scopes by the names that [Manifest.Disagreements] gives their verdicts.
func ScopeVerdicts(scopes []revision.Scope) map[string]revision.Scope {
	byName := map[string]revision.Scope{}
	for _, s := range scopes {
		byName[s.Key()+".verdict"] = s
	}
	return byName
}

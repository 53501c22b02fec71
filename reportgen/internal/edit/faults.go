package edit

import (
	"cmp"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// A Fault is a problem in the words of the fields.
type Fault struct {
	Subject, Message string
	Field            string // the key of the control that can mend it, if one was made
	Table            string // or else of the card that has it, if any
}

// Faults words an error without the file's names and lines, and marks the controls that it concerns.
func (ed *Editor) Faults(err error) (faults []Fault) {
	if err == nil {
		return nil
	}
	words, saved := forFields(ed.words), ed.terms
	defer func() { ed.terms = saved }()
	if file, _ := ed.edited(); file != ed.file { // its new tables have names too
		ed.terms = &vocabulary{saved.words, saved.kinds, slices.Clone(saved.tables), maps.Clone(saved.byName), slices.Clone(saved.constants)}
		ed.terms.learnTables(file.Root.Find(ed.scope...), "")
	}
	for _, p := range placedProblems(err) {
		f := Fault{Message: ed.Reworded(words.Text(p.Message))}
		name := ed.withoutScope(p.Key)
		if c := ed.controlOf(name, p); c != nil {
			f.Field, f.Subject, c.Fault = c.Key, c.Label, cmp.Or(c.Fault, f.Message)
		} else if t := ed.terms.tableOf(name); t != nil {
			f.Table, f.Subject = name, ed.terms.title(t)
		} else if k, ok := keyNamed(dataset.Keys(), strings.Split(name, ".")[0]); ok {
			f.Table, f.Subject = name, k.Label(ed.words)
		} else if p.At.File != ed.file.Name {
			f.Subject = strings.TrimSuffix(baseName(p.At.File)+", "+p.Key, ", ")
		}
		if !slices.Contains(faults, f) {
			faults = append(faults, f)
		}
	}
	return faults
}

func baseName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

//nolint:errorlint // it walks the tree of errors itself
func placedProblems(err error) (problems []problem.Problem) {
	switch err := err.(type) {
	case problem.Problem:
		return []problem.Problem{err}
	case locales.Message:
		return []problem.Problem{{Message: err}}
	case interface{ Unwrap() []error }:
		for _, inner := range err.Unwrap() {
			problems = append(problems, placedProblems(inner)...)
		}
		return problems
	}
	if inner := errors.Unwrap(err); inner != nil {
		return placedProblems(inner)
	}
	return []problem.Problem{{Message: locales.Msg("control.defect").Text("Cause", err.Error())}}
}

func (ed *Editor) withoutScope(key string) string {
	for _, layer := range append([][]string{ed.scope}, ed.layers...) {
		if rest, ok := strings.CutPrefix(key, strings.Join(layer, ".")+"."); ok && layer != nil {
			return rest
		}
	}
	return key
}

// tableOf returns the innermost table that holds a key.
func (v *vocabulary) tableOf(key string) *namedTable {
	for ; key != ""; key = key[:max(0, strings.LastIndex(key, "."))] {
		if t := v.table(key); t != nil {
			return t
		}
	}
	return nil
}

// controlOf finds a problem's field: that of its key, or that of a key which it says that its table lacks.
func (ed *Editor) controlOf(name string, p problem.Problem) *Control {
	said := p.Message.Error()
	var best *Control
	bestScore := 0
	for _, c := range ed.controls {
		if c.Key == p.Key && p.At.File == "" {
			return c
		}
		for _, own := range c.names {
			dot := strings.LastIndex(own, ".")
			table, key := own[:max(dot, 0)], own[dot+1:]
			wanted := c.Value == "" && regexp.MustCompile(`(^|[" ])`+regexp.QuoteMeta(key)+`([",]| =|$)`).MatchString(said)
			score := 0
			switch {
			case c.Hidden:
			case strings.EqualFold(own, name):
				score = 1000
			case wanted && strings.EqualFold(table, name):
				score = 900
			case strings.HasPrefix(name, own+"."):
				score = 4 * len(own)
			case c.Kind == FieldGrid && (table == name || strings.Contains(said, "["+table+"]") && !strings.Contains(said, "nominal")), c.Kind == FieldEntries && table == name && strings.Contains(said, own):
				score = 4
			case wanted && strings.Contains(said, table):
				score = 4
			}
			if score > 0 && (c.changed() || c.Required && c.Value == "") {
				score += 2 // of several entries, the one that was touched
			}
			if score > bestScore {
				best, bestScore = c, score
			}
		}
	}
	return best
}

var quotedKey = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("[\"“«`]([a-z_0-9]+)[\"”»`]") })

// Reworded puts the user's words in place of the names of tables, figures and keys in a message.
func (ed *Editor) Reworded(message string) string {
	return quotedKey().ReplaceAllStringFunc(ed.terms.worded(message), func(quoted string) string {
		key := quotedKey().FindStringSubmatch(quoted)[1]
		if slices.ContainsFunc(ed.controls, func(c *Control) bool { return c.Kind == FieldLine && c.Value == key }) {
			return quoted // the user's own word
		}
		for _, c := range ed.controls {
			if len(c.names) > 0 && strings.HasSuffix(c.names[0], "."+key) {
				return strings.ReplaceAll(strings.Replace(quoted, key, c.Label, 1), "`", `"`)
			}
		}
		return quoted
	})
}

// aboutTOML are the messages that give their remedy in TOML. Each has a wording "web.fault.<id>" for a field.
var aboutTOML = strings.Fields(`dataset.missing_key dataset.missing_one_of dataset.only_with dataset.conflict dataset.want_date dataset.want_interval
	dataset.want_groups dataset.want_id dataset.want_formula dataset.bad_rule dataset.not_percent dataset.unknown_table dataset.misspelt_table
	dataset.no_nominal dataset.no_inputs dataset.no_uncertainty dataset.equipment_without_uncertainty dataset.no_value_column dataset.censored
	dataset.unknown_name dataset.unknown_local dataset.unknown_key dataset.misspelt_key dataset.no_constant dataset.no_member dataset.empty_sweep
	dataset.limit_in_other_unit dataset.bad_id dataset.no_factors dataset.no_runs dataset.want_targets dataset.want_duplicate_columns
	dataset.symbol_unexplained assess.sum_of_units assess.needs_value assess.own_dof assess.parts_differ assess.relative_on_interval_scale`)

func forFields(words *locales.Catalogue) *locales.Catalogue {
	wordings := map[string]string{}
	for _, id := range aboutTOML {
		m := locales.Msg("web.fault." + id)
		for _, name := range []string{"Key", "Other", "Text", "Name", "Series", "Known", "Unit", "ID", "From", "To"} {
			m = m.Markup(name, "{{."+name+"}}")
		}
		if words.Has(id) {
			wordings[id] = words.Markup(m)
		}
	}
	overridden, _ := words.Override(wordings) // an added language may use other placeholders
	return cmp.Or(overridden, words)
}

package control

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/revision"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Choose returns the parts with an analyte and in a matrix, each given by id,
// name or label. One that is not given stands for all.
func (a *Assessment) Choose(analyte, matrix string) ([]*assess.Assessment, error) {
	data := a.dataset.data
	ofAnalyte, analyteFault := findMember(data.Analytes, analyte, locales.Msg("control.no_analytes"))
	inMatrix, matrixFault := findMember(data.Matrices, matrix, locales.Msg("control.no_matrices"))
	if err := errors.Join(analyteFault, matrixFault); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(a.result.Parts()), func(part *assess.Assessment) bool {
		s := part.Dataset.Scope
		return ofAnalyte != nil && s.Analyte != ofAnalyte || inMatrix != nil && s.Matrix != inMatrix
	}), nil
}

// ChooseOne is [Assessment.Choose] that refuses to guess among several.
func (a *Assessment) ChooseOne(analyte, matrix string) (*assess.Assessment, error) {
	parts, err := a.Choose(analyte, matrix)
	var faults []error
	if data := a.dataset.data; err == nil {
		if analyte == "" && len(data.Analytes) > 1 {
			faults = append(faults, locales.Msg("control.which_analyte").Text("Known", dataset.ListMembers(data.Analytes)))
		}
		if matrix == "" && len(data.Matrices) > 1 {
			faults = append(faults, locales.Msg("control.which_matrix").Text("Known", dataset.ListMembers(data.Matrices)))
		}
	}
	if err = cmp.Or(err, errors.Join(faults...)); err != nil {
		return nil, err
	}
	return parts[0], nil
}

func findMember(members []*dataset.Member, called string, ifNone locales.Message) (*dataset.Member, error) {
	if m := dataset.FindMember(members, called); m != nil || called == "" {
		return m, nil
	} else if members == nil {
		return nil, ifNone.Text("Text", typed.Excerpt(called))
	}
	return nil, dataset.NoSuchMember(members, called)
}

// ScopeCounts tally a report's scopes. The failing ones are declared, and not suitable or incomplete.
type ScopeCounts struct{ Declared, Withdrawn, Failing int }

func countScopes(scopes []revision.Scope) (counts ScopeCounts) {
	for _, s := range scopes {
		if s.Withdrawn {
			counts.Withdrawn++
		} else if counts.Declared++; s.Verdict == assess.NotSuitable || s.Verdict == assess.Incomplete {
			counts.Failing++
		}
	}
	return counts
}

// ScopesOf returns the scopes in which a finding recurs, each once.
func ScopesOf(occurrences []assess.Occurrence) (scopes []*dataset.Scope) {
	for _, o := range occurrences {
		scopes = append(scopes, o.In.Dataset.Scope)
	}
	return slices.Compact(scopes)
}

// AppliesTo names the scopes of a finding that is worded once, for the first of them.
func (a *Assessment) AppliesTo(occurrences []assess.Occurrence, plain compose.Plain) locales.Message {
	first, m := occurrences[0], locales.Msg("scope.holds_for")
	message := plain.Of(first.In).Message(first.Finding)
	if slices.ContainsFunc(occurrences[1:], func(o assess.Occurrence) bool { return plain.Of(o.In).Message(o.Finding) != message }) {
		m = locales.Msg("control.applies_alike").Text("First", plain.Scope(first.In.Dataset.Scope))
	}
	return m.Text("Scopes", plain.Scopes(a.dataset.data, ScopesOf(occurrences)))
}

// unfinishedScopes refuses every declared scope that is incomplete or lacks rows,
// although another's failure may outrank it in the report's verdict.
func (a *Assessment) unfinishedScopes() (problems problem.List) {
	file, declared := problem.Position{File: a.dataset.path}, a.result.Declared()
	if len(declared) == 0 {
		problems.Add(file, "", locales.Msg("finding.all_withdrawn"))
	}
	unfinished := slices.DeleteFunc(declared, func(s *assess.Assessment) bool {
		return s.Verdict != assess.Incomplete && !slices.ContainsFunc(s.Objections(), func(f assess.Finding) bool { return f.Code == assess.NoRows })
	})
	if len(unfinished) == 0 {
		return problems
	}
	var scopes []*dataset.Scope
	for _, s := range unfinished {
		scopes = append(scopes, s.Dataset.Scope)
	}
	problems.Add(file, "", locales.Msg("control.issue_incomplete_scopes").Nested("Scopes", phrase(func(words *locales.Catalogue) string {
		return a.Plain(words).Scopes(a.dataset.data, scopes)
	})))
	causes := func(s *assess.Assessment) []assess.Finding {
		return slices.DeleteFunc(slices.Clone(s.Findings), func(f assess.Finding) bool {
			return (f.Bearing != assess.Objection || f.Deviation != nil) && f.Code != "criterion_not_evaluated" && f.Code != "no_criteria"
		})
	}
	for _, occurrences := range assess.Recurring(unfinished, causes) {
		f := occurrences[0].Finding
		m := locales.Msg("control.reason").Nested("Reason", a.recurring(occurrences))
		if f.Bearing == assess.Objection {
			m = locales.Msg("control.issue_objection").Nested("Objection", a.recurring(occurrences)).Nested("Remedy", Remedy(f, ScopesOf(occurrences)...))
		}
		problems.Add(cmp.Or(f.At, file), "", m)
	}
	return problems
}

// recurring words a finding as "[code] figure: message", and then any scopes.
func (a *Assessment) recurring(occurrences []assess.Occurrence) phrase {
	return func(words *locales.Catalogue) string {
		f, plain := occurrences[0], a.Plain(words)
		text := "[" + f.Code + "] " + strings.TrimPrefix(f.Subject()+": ", ": ") + plain.Of(f.In).Message(f.Finding)
		if a.result.Scopes == nil {
			return text
		}
		return text + " " + words.Text(a.AppliesTo(occurrences, plain))
	}
}

// selectors spells the keys by which deviations cover just some scopes: one
// deviation for the analytes that have the same matrices.
func selectors(scopes []*dataset.Scope) (lines []string) {
	var analytes []*dataset.Member
	matricesOf := map[*dataset.Member][]*dataset.Member{}
	for _, s := range scopes {
		if _, known := matricesOf[s.Analyte]; !known {
			analytes = append(analytes, s.Analyte)
		}
		matricesOf[s.Analyte] = append(matricesOf[s.Analyte], s.Matrix)
	}
	for len(analytes) > 0 {
		var alike, others []*dataset.Member
		matrices := matricesOf[analytes[0]]
		for _, analyte := range analytes {
			if slices.Equal(matricesOf[analyte], matrices) {
				alike = append(alike, analyte)
			} else {
				others = append(others, analyte)
			}
		}
		lines, analytes = append(lines, selector("analyte", alike)+selector("matrix", matrices)), others
	}
	return lines
}

func selector(key string, members []*dataset.Member) string {
	if members[0] == nil {
		return ""
	}
	ids := make([]string, len(members))
	for i, m := range members {
		ids[i] = strconv.Quote(m.ID)
	}
	if len(ids) == 1 {
		return key + " = " + ids[0] + "\n"
	}
	return key + " = [" + strings.Join(ids, ", ") + "]\n"
}

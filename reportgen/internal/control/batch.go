package control

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

// A Rendering is what became of one dataset of a batch.
type Rendering struct {
	Path     string
	Identity Identity       // zero if the dataset does not load
	Verdict  assess.Verdict // empty if it cannot be assessed
	Reports  []*Report      // those that are now in the folder
	Err      error
}

// RenderAll renders and saves each path in each language, on all cores, and yields them in order.
func RenderAll(ctx context.Context, paths, languages []string, folder string, options Options) iter.Seq[Rendering] {
	if len(languages) == 0 {
		languages = []string{""}
	}
	return func(yield func(Rendering) bool) {
		parsed := &translation.Cache{}
		spareCores := max(1, runtime.GOMAXPROCS(0)/max(1, len(paths)))
		written := map[string]string{} // the dataset behind each file
		for r := range inOrder(paths, func(path string) Rendering { return renderPath(path, languages, spareCores, options, parsed) }) {
			if ctx.Err() != nil {
				return
			}
			if r.save(folder, written); !yield(r) {
				return
			}
		}
	}
}

func renderPath(path string, languages []string, cores int, options Options, parsed *translation.Cache) (r Rendering) {
	r.Path = path
	defer recoverIn(path, &r.Err)
	if cores > 1 && !isPDF(path, options.Content) {
		defer parsed.Prefetch(options.Disk(), filepath.Join(filepath.Dir(path), translation.Folder))()
	}
	d, err := load(path, options, parsed)
	if err == nil && cores > 1 {
		ahead(func() (*locales.Catalogue, error) { // rendering finds these ready, or meets their faults itself
			words, err := locales.Load(cmp.Or(languages[0], d.data.Document.Language))
			pdf.Prepare(d.data.Lab.Logo)
			return words, err
		})
	}
	a, err := assessLoaded(d, err)
	if err != nil {
		return Rendering{Path: path, Err: err}
	}
	r.Identity = a.dataset.Identity()
	r.Verdict = a.Verdict()
	reports, faults := make([]*Report, len(languages)), make([]error, len(languages))
	var group errgroup.Group
	if cores == 1 {
		group.SetLimit(1)
	}
	for i, language := range languages {
		group.Go(func() error {
			defer recoverIn(path, &faults[i])
			reports[i], faults[i] = a.Render(language)
			return nil
		})
	}
	_ = group.Wait() // the faults are kept in the order of the languages
	if r.Err = cmp.Or(faults...); r.Err == nil {
		r.Reports = reports
	}
	return r
}

// recoverIn keeps a defect of this program, met in one file, from ending the others.
func recoverIn(path string, err *error) {
	if cause := recover(); cause != nil {
		*err = disk.Fault(path, locales.Msg("control.defect").Text("Cause", fmt.Sprint(cause)))
	}
}

func (r *Rendering) save(folder string, written map[string]string) {
	faults := []error{r.Err}
	r.Reports = slices.DeleteFunc(r.Reports, func(report *Report) bool {
		var err error
		name := disk.FoldName(report.Name)
		if first, taken := written[name]; taken && first != r.Path {
			err = disk.Fault(r.Path, locales.Msg("control.same_file").Text("File", report.Name).Text("Other", first))
		} else {
			written[name] = r.Path
			_, err = report.Save(folder)
		}
		faults = append(faults, err)
		return err != nil
	})
	r.Err = errors.Join(faults...)
}

// inOrder does the work for each path on all cores, and yields the results in
// the order of the paths. It runs only a little ahead of its consumer.
func inOrder[T any](paths []string, work func(path string) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		cores := runtime.GOMAXPROCS(0)
		queue, running, stop := make(chan chan T, 2*cores), make(chan struct{}, cores), make(chan struct{})
		defer close(stop)
		go func() {
			defer close(queue)
			for _, path := range paths {
				result := make(chan T, 1)
				select {
				case queue <- result:
				case <-stop:
					return
				}
				running <- struct{}{}
				go func() {
					result <- work(path)
					<-running
				}()
			}
		}()
		for result := range queue {
			if !yield(<-result) {
				return
			}
		}
	}
}

// Package web is the local workbench: pages from which quality staff list, edit,
// issue, sign, verify and translate the reports of one folder. It turns requests
// into calls of [reportgen] and of the forms in internal/edit, and keeps
// no state, so the files are the only store.
package web

import (
	"embed"
	"errors"
	"net/http"
	"os"
	"path/filepath"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen"
)

//go:embed assets pages
var embedded embed.FS

// Config says what a workbench serves.
type Config struct {
	// Folder holds the datasets. Nothing outside it is read or written.
	Folder string
	// The pages are in the language that the user chose in them, else in
	// Language, else in the browser's, else in SystemLanguage, else in English.
	Language, SystemLanguage string
}

type workbench struct {
	Config
	options reportgen.Options
}

// New returns the workbench of a folder. It answers only requests that come from
// this computer, and should be served on a loopback address.
func New(config Config) (http.Handler, error) {
	folder, err := filepath.Abs(config.Folder)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, locales.Msg("web.no_folder").Text("Folder", config.Folder)
	}
	config.Folder = folder
	b := &workbench{Config: config, options: reportgen.Options{Root: folder}}
	return b.guard(b.routes()), nil
}

func (b *workbench) routes() http.Handler {
	mux := http.NewServeMux()
	for pattern, handle := range map[string]func(*visit){
		"/":              (*visit).notFound,
		"GET /{$}":       (*visit).masterList,
		"GET /list.pdf":  (*visit).masterListPDF,
		"POST /language": (*visit).chooseLanguage,
		"GET /new":       (*visit).starterPage,
		"POST /new":      (*visit).startReport,
		"GET /verify":    (*visit).verifyPage,
		"POST /verify":   (*visit).verify,
		"GET /keys":      (*visit).keysPage,
		"POST /keys":     (*visit).makeKey,
		"GET /issued":    (*visit).originalPDF,

		"GET /report/{file}":               onReport((*reportVisit).resultsPage),
		"GET /report/{file}/pdf":           onReport((*reportVisit).pdf),
		"GET /report/{file}/export":        onReport((*reportVisit).export),
		"GET /report/{file}/pulse":         onReport((*reportVisit).pulse),
		"GET /report/{file}/text":          onReport((*reportVisit).textPage),
		"POST /report/{file}/text":         onReport((*reportVisit).saveText),
		"GET /report/{file}/details":       onReport(detailsForm.show),
		"POST /report/{file}/details":      onReport(detailsForm.save),
		"GET /report/{file}/data":          onReport(dataForm.show),
		"POST /report/{file}/data":         onReport(dataForm.save),
		"GET /report/{file}/criteria":      onReport(criteriaForm.show),
		"POST /report/{file}/criteria":     onReport(criteriaForm.save),
		"GET /report/{file}/translations":  onReport(translationsForm.show),
		"POST /report/{file}/translations": onReport(translationsForm.save),
		"GET /report/{file}/versions":      onReport((*reportVisit).versionsPage),
		"GET /report/{file}/issue":         onReport((*reportVisit).issuePage),
		"POST /report/{file}/issue":        onReport((*reportVisit).issue),
		"POST /report/{file}/revise":       onReport((*reportVisit).revise),
		"POST /report/{file}/sign":         onReport((*reportVisit).sign),
		"POST /report/{file}/auditor":      onReport((*reportVisit).auditorZIP),
	} {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			v := b.visit(w, r)
			defer v.recoverDefect()
			if err := v.readBody(); errors.As(err, new(*http.MaxBytesError)) {
				v.fail(http.StatusRequestEntityTooLarge, locales.Msg("web.too_large").Int("Limit", int(bodyLimit(r)>>20)))
			} else if err != nil {
				v.fail(http.StatusBadRequest, locales.Msg("web.bad_request"))
			} else {
				handle(v)
			}
		})
	}
	for _, name := range []string{"workbench.css", "workbench.js", "icon.svg"} {
		mux.HandleFunc("GET /assets/"+name, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Type", mediaTypes[filepath.Ext(name)])
			http.ServeFileFS(w, r, embedded, "assets/"+name)
		})
	}
	return mux
}

// mediaTypes spares asking Windows, whose registry may call a script plain text.
var mediaTypes = map[string]string{
	".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml",
	".pdf": "application/pdf", ".zip": "application/zip", ".p12": "application/x-pkcs12",
	".csv": "text/csv; charset=utf-8", ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

package page

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

// patience is how long a test waits for the browser before it fails.
const patience = 2 * time.Minute

// browser drives one tab of Chromium by the DevTools protocol, over a pipe. It fails the test if the
// page logs anything, throws, or asks for anything but its own file.
type browser struct {
	t         *testing.T
	commands  *os.File
	replies   *os.File
	reader    *bufio.Reader
	lastID    int
	session   string
	address   string
	downloads string
	// hasDownloaded is set when a download is complete.
	hasDownloaded bool
}

type object = map[string]any

func startBrowser(t *testing.T) *browser {
	t.Helper()
	if testing.Short() {
		t.Skip("starts a browser, which takes too long for -short")
	}
	if _, err := exec.LookPath("chromium"); err != nil {
		t.Skip("chromium is not on the PATH")
	}
	b := &browser{t: t, downloads: t.TempDir()}
	b.launch()
	var target struct{ TargetID, SessionID string }
	b.call("Target.createTarget", object{"url": "about:blank"}, &target)
	b.call("Browser.setDownloadBehavior",
		object{"behavior": "allow", "downloadPath": b.downloads, "eventsEnabled": true}, nil)
	b.call("Browser.grantPermissions",
		object{"permissions": []string{"clipboardReadWrite", "clipboardSanitizedWrite"}}, nil)
	b.call("Target.attachToTarget", object{"targetId": target.TargetID, "flatten": true}, &target)
	b.session = target.SessionID
	for _, domain := range []string{"Runtime", "Log", "Network", "Page"} {
		b.call(domain+".enable", nil, nil)
	}
	b.call("Emulation.setFocusEmulationEnabled", object{"enabled": true}, nil)
	b.resize(1400, 900)
	return b
}

func (b *browser) launch() {
	// Not TempDir, which fails the test if one of the browser's processes writes there a moment late.
	profile, err := os.MkdirTemp("", "browser")
	b.check(err)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + profile, "--remote-debugging-pipe",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	itsInput, commands, err := os.Pipe()
	b.check(err)
	replies, itsOutput, err := os.Pipe()
	b.check(err)
	process := exec.Command("chromium", args...)
	process.ExtraFiles = []*os.File{itsInput, itsOutput}
	b.check(process.Start())
	b.check(itsInput.Close())
	b.check(itsOutput.Close())
	b.commands = commands
	b.replies = replies
	b.reader = bufio.NewReader(replies)
	b.t.Cleanup(func() {
		// The browser ends when its pipe closes.
		_ = commands.Close()
		_ = replies.Close()
		killer := time.AfterFunc(10*time.Second, func() { _ = process.Process.Kill() })
		_ = process.Wait()
		killer.Stop()
		_ = os.RemoveAll(profile)
	})
}

func (b *browser) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

type message struct {
	ID                    int
	Method                string
	Params, Result, Error json.RawMessage
}

func (b *browser) call(method string, params object, result any) {
	b.t.Helper()
	b.lastID++
	command := object{"id": b.lastID, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	encoded, err := json.Marshal(command)
	b.check(err)
	_, err = b.commands.Write(append(encoded, 0))
	b.check(err)
	reply := b.receive()
	for reply.ID != b.lastID {
		reply = b.receive()
	}
	if reply.Error != nil {
		b.t.Fatalf("%s: %s", method, reply.Error)
	}
	if result != nil {
		b.check(json.Unmarshal(reply.Result, result))
	}
}

func (b *browser) receive() message {
	b.t.Helper()
	b.check(b.replies.SetReadDeadline(time.Now().Add(patience)))
	encoded, err := b.reader.ReadBytes(0)
	b.check(err)
	var m message
	b.check(json.Unmarshal(encoded[:len(encoded)-1], &m))
	var event struct {
		State   string
		Request struct{ URL string }
	}
	switch m.Method {
	case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded", "Page.javascriptDialogOpening":
		b.t.Errorf("%s: %s", m.Method, m.Params)
	case "Network.requestWillBeSent":
		b.check(json.Unmarshal(m.Params, &event))
		if event.Request.URL != b.address {
			b.t.Errorf("the page asked for %s", event.Request.URL)
		}
	case "Browser.downloadProgress":
		b.check(json.Unmarshal(m.Params, &event))
		b.hasDownloaded = event.State == "completed"
	}
	return m
}

func (b *browser) resize(width, height int) {
	b.call("Emulation.setDeviceMetricsOverride",
		object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}, nil)
}

// open shows a file's content, and waits until its script has finished.
func (b *browser) open(name, content, fragment string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), name)
	b.check(os.WriteFile(path, []byte(content), 0o600))
	b.address = (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	b.call("Page.navigate", object{"url": b.address + "#" + fragment}, nil)
	b.waitFor(fmt.Sprintf(`location.href.startsWith(%q) && document.readyState === "complete"`, b.address))
	b.waitFor(`!document.querySelector("[aria-busy]")`)
}

func evaluate[T any](b *browser, expression string) T {
	b.t.Helper()
	var reply struct {
		Result           struct{ Value T }
		ExceptionDetails json.RawMessage
	}
	b.call("Runtime.evaluate", object{"expression": expression, "returnByValue": true, "awaitPromise": true}, &reply)
	if reply.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, reply.ExceptionDetails)
	}
	return reply.Result.Value
}

func expectValue[T any](b *browser, expression string, want T) {
	b.t.Helper()
	if got := evaluate[T](b, expression); !reflect.DeepEqual(got, want) {
		b.t.Errorf("%s:\n got %.500v\nwant %.500v", expression, got, want)
	}
}

func (b *browser) waitFor(condition string) {
	b.t.Helper()
	deadline := time.Now().Add(patience)
	for !evaluate[bool](b, condition) {
		if time.Now().After(deadline) {
			b.t.Fatalf("never true: %s", condition)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// all is an expression for the visible elements that a selector finds.
func all(selector string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility())", selector)
}

func (b *browser) expectTexts(selector string, want ...string) {
	b.t.Helper()
	expectValue(b, all(selector)+".map((e) => e.textContent)", append([]string{}, want...))
}

func (b *browser) expectCount(selector string, want int) {
	b.t.Helper()
	expectValue(b, all(selector)+".length", want)
}

func (b *browser) expectShown(selector string, parts ...string) {
	b.t.Helper()
	expectContains(b.t, evaluate[string](b, all(selector)+`.map((e) => e.textContent).join("\n")`), parts...)
}

func expectContains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.2000s", part, text)
		}
	}
}

// click uses the mouse, on the first visible element that a selector finds.
func (b *browser) click(selector string) {
	b.t.Helper()
	middle := evaluate[[2]float64](b, `{
		const [target] = `+all(selector)+`;
		target.scrollIntoView({ block: "center", inline: "center" });
		const { x, y, width, height } = target.getBoundingClientRect();
		[x + width / 2, y + height / 2];
	}`)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent",
			object{"type": kind, "x": middle[0], "y": middle[1], "button": "left", "clickCount": 1}, nil)
	}
}

func (b *browser) press(key string) {
	b.t.Helper()
	codes := map[string]int{"Backspace": 8, "Tab": 9, "Enter": 13, "ArrowDown": 40, "/": 191}
	event := object{"type": "keyDown", "key": key, "windowsVirtualKeyCode": codes[key]}
	if key == "Enter" {
		event["text"] = "\r"
	}
	b.call("Input.dispatchKeyEvent", event, nil)
	b.call("Input.dispatchKeyEvent", object{"type": "keyUp", "key": key}, nil)
}

// tabTo presses Tab until it reaches an element that a selector finds.
func (b *browser) tabTo(selector string) {
	b.t.Helper()
	for range 100 {
		b.press("Tab")
		if evaluate[bool](b, fmt.Sprintf("document.activeElement.matches(%q)", selector)) {
			return
		}
	}
	b.t.Fatalf("Tab does not reach %s", selector)
}

func (b *browser) search(query string) {
	b.t.Helper()
	evaluate[any](b, "document.activeElement.blur()")
	b.press("/")
	b.press("Backspace")
	b.call("Input.insertText", object{"text": query}, nil)
}

func (b *browser) expectCopied(selector, want string) {
	b.t.Helper()
	b.click(selector)
	b.waitFor(all(selector) + `[0].textContent.startsWith("Copied")`)
	expectValue(b, "navigator.clipboard.readText()", want)
}

// save presses a section's button, and returns the file, which must have this name.
func (b *browser) save(section, name string) string {
	b.t.Helper()
	b.hasDownloaded = false
	b.click(section + " .save")
	for !b.hasDownloaded {
		b.receive()
	}
	content, err := os.ReadFile(filepath.Join(b.downloads, name))
	b.check(err)
	return string(content)
}

// looks is an expression for all that decides how the parts of the figure at a selector appear.
func looks(selector string) string {
	return fmt.Sprintf(`[...document.querySelector(%q).querySelectorAll("text, rect, circle, path, line")].map((e) => {
		const s = getComputedStyle(e);
		const text = e.tagName === "text" ? [e.textContent, s.fontFamily, s.fontSize, s.fontWeight, s.textAnchor] : [];
		return [e.tagName, s.fill, s.stroke, s.strokeWidth, s.strokeDasharray, s.opacity, ...text].join();
	})`, selector)
}

// expectSavedAlike saves a section's figure, and leaves the page to compare the file with it.
func (b *browser) expectSavedAlike(section, name string, texts ...string) {
	b.t.Helper()
	inPage := evaluate[[]string](b, looks(section+" svg"))
	saved := b.save(section, name)
	b.open(name, saved, "")
	b.expectCount("parsererror, [tabindex]", 0)
	b.expectShown("text", texts...)
	expectValue(b, looks("svg"), inPage)
}

//go:build acceptance

package rig

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// Browser is a tab in headless Chromium. Its selectors are CSS.
type Browser struct {
	t   testing.TB
	ctx context.Context
}

// StartBrowser opens a blank tab, 1200 by 900. The test fails if a page throws an
// exception or breaks its content security policy, unless the message holds one of
// the tolerated texts.
func StartBrowser(t testing.TB, tolerated ...string) *Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(Need(t, "chromium")), chromedp.DisableGPU, chromedp.WindowSize(1200, 900),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stop := chromedp.NewContext(allocator)
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for m, err := range messages {
			if err != nil {
				return
			}
			expected := slices.ContainsFunc(tolerated, func(text string) bool { return strings.Contains(fmt.Sprint(m), text) })
			if !expected && (m.IsException() || m.Source == "security") {
				t.Errorf("in the browser: %v", m)
			}
		}
	}()
	t.Cleanup(func() {
		stop()
		stopAllocator()
		<-done
	})
	Must(t, chromedp.Do(ctx, chromedp.Navigate("about:blank")))
	return &Browser{t, ctx}
}

func runAction[T any](b *Browser, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(b.ctx, Patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

// Do runs chromedp's actions.
func (b *Browser) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	_, err := runAction(b, chromedp.Steps(actions...))
	Must(b.t, err)
}

// Open loads a page.
func (b *Browser) Open(url string) {
	b.t.Helper()
	b.Do(chromedp.Navigate(url))
}

// Click waits for an element to be visible, and clicks its middle with the mouse.
func (b *Browser) Click(selector string) {
	b.t.Helper()
	if _, err := runAction(b, chromedp.Click(chromedp.CSS(selector))); err != nil {
		b.t.Fatalf("clicking %s: %v", selector, err)
	}
}

// Type replaces an input's text by key presses. "\r" is the Enter key.
func (b *Browser) Type(selector, keys string) {
	b.t.Helper()
	b.Click(selector)
	b.Do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf("document.querySelector(%q).select()", selector)), chromedp.KeyEvent(keys))
}

// Eval returns the value of a JavaScript expression.
func Eval[T any](b *Browser, expression string) T {
	b.t.Helper()
	value, err := runAction(b, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// Await waits until a JavaScript expression, as a string, is want.
func (b *Browser) Await(expression, want string) {
	b.t.Helper()
	Eventually(b.t, func() error {
		got, err := runAction(b, chromedp.Evaluate[string]("String("+expression+")"))
		if err == nil && got != want {
			return fmt.Errorf("%s is %q, want %q", expression, got, want)
		}
		return err
	})
}

// AwaitText waits until an element is visible and its text contains want.
func (b *Browser) AwaitText(selector, want string) {
	b.t.Helper()
	b.Await(fmt.Sprintf(`((e, want) => !e?.checkVisibility() ? "(not shown)" : e.innerText.includes(want) ? want : e.innerText)
		(document.querySelector(%q), %q)`, selector, want), want)
}

// Screen sets the window's size, in CSS pixels, and its colour scheme.
func (b *Browser) Screen(width, height int64, dark bool) {
	b.t.Helper()
	scheme := &emulation.MediaFeature{Name: "prefers-color-scheme", Value: "light"}
	if dark {
		scheme.Value = "dark"
	}
	b.Do(chromedp.EmulateViewport(width, height))
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{scheme}})
	Must(b.t, err)
}

// Capture returns the window as a PNG.
func (b *Browser) Capture() []byte {
	b.t.Helper()
	picture, err := runAction(b, chromedp.CaptureScreenshot())
	Must(b.t, err)
	return picture
}

// Screenshot saves the window as NAME.png in the folder that the variable
// SCREENSHOTS names. Without that variable it does nothing.
func (b *Browser) Screenshot(name string) {
	b.t.Helper()
	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		WriteFile(b.t, dir, name+".png", string(b.Capture()))
	}
}

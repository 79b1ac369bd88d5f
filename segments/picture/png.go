package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"
	"sync"

	"golang.org/x/image/vector"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

const (
	pngSide = 640 // the most pixels either way
	pngZoom = 1.5 // the most pixels for each unit

	// A picture has a byte a pixel. Its palette runs in even steps from clear to the
	// bezel's colour, on to the glass's, and on to the ink's, so that a soft edge
	// between two of them is a mean of their indexes.
	bezelIndex, glassIndex, inkIndex = 15, 47, 255
)

// PNG draws the glass in at most 640 by 640 pixels.
func PNG(p *segments.Panel, cells []uint16, look Look) []byte {
	s, lit := newScene(p), litSet(p, cells)
	zoom := min(pngZoom, pngSide/max(s.w, s.h))
	size := image.Rect(0, 0, max(1, int(math.Round(s.w*zoom))), max(1, int(math.Round(s.h*zoom))))
	c := canvas{image: image.NewPaletted(size, palette(look)), zoom: zoom}

	c.fill(rounded(0, 0, s.w, s.h, bezelRadius), bezelIndex)
	c.fill(rounded(bezelWidth, bezelWidth, s.w-2*bezelWidth, s.h-2*bezelWidth, bezelRadius-bezelWidth), glassIndex)
	for _, part := range s.parts {
		outline, opacity := part.shape, ghostOpacity
		if part.label != nil {
			outline = part.label.outline()
		}
		if p.Rotated {
			outline = outline.turn(s.w/2, s.h/2, 180)
		}
		if part.name == "" {
			opacity = printOpacity
		} else if lit[part.name] {
			opacity = 1
		}
		c.fill(outline, glassIndex+int(opacity*(inkIndex-glassIndex)))
	}
	var b bytes.Buffer
	_ = encoder.Encode(&b, c.image) // fails only for an empty image or a failing writer
	return b.Bytes()
}

// encoder keeps its compressor, of nearly a megabyte, while pictures come often.
// Each would otherwise cost a garbage collection, which grows with the displays.
var encoder = png.Encoder{BufferPool: &bufferPool{}}

type bufferPool struct{ pool sync.Pool }

func (p *bufferPool) Put(b *png.EncoderBuffer) { p.pool.Put(b) }

func (p *bufferPool) Get() *png.EncoderBuffer {
	b, _ := p.pool.Get().(*png.EncoderBuffer)
	return b
}

func palette(look Look) color.Palette {
	glass, ink := look.colors()
	colors := color.Palette{color.RGBA{}}
	for _, stop := range []struct {
		index int
		color color.RGBA
	}{{bezelIndex, bezelColor}, {glassIndex, glass}, {inkIndex, ink}} {
		start := len(colors) - 1
		for i := start + 1; i <= stop.index; i++ {
			colors = append(colors, mix(colors[start].(color.RGBA), stop.color, float64(i-start)/float64(stop.index-start)))
		}
	}
	return colors
}

type canvas struct {
	image  *image.Paletted
	zoom   float64
	raster vector.Rasterizer
	mask   image.Alpha
}

// fill paints a shape, a strip at a time: the rasterizer takes four bytes a pixel.
func (c *canvas) fill(s shape, index int) {
	const stripHeight = 32
	if len(s) == 0 {
		return
	}
	low, high := s.bounds()
	bounds := image.Rect(int(low.x*c.zoom), int(low.y*c.zoom), int(high.x*c.zoom)+1, int(high.y*c.zoom)+1).Intersect(c.image.Rect)
	for top := bounds.Min.Y; top < bounds.Max.Y; top += stripHeight {
		strip := image.Rect(bounds.Min.X, top, bounds.Max.X, min(top+stripHeight, bounds.Max.Y))
		y := top
		for line := range slices.Chunk(c.cover(s, strip), strip.Dx()) {
			pixels := c.image.Pix[c.image.PixOffset(strip.Min.X, y):]
			for x, cover := range line {
				if cover == 255 {
					pixels[x] = uint8(index)
				} else if cover > 0 {
					pixels[x] = uint8((int(pixels[x])*(255-int(cover)) + index*int(cover) + 127) / 255)
				}
			}
			y++
		}
	}
}

// cover returns how much of each pixel of a rectangle lies inside the shape, from 0 to 255.
func (c *canvas) cover(s shape, r image.Rectangle) []uint8 {
	c.raster.Reset(r.Dx(), r.Dy())
	c.raster.DrawOp = draw.Src
	for _, polygon := range s {
		to := c.raster.MoveTo
		for _, p := range polygon {
			to(float32(p.x*c.zoom)-float32(r.Min.X), float32(p.y*c.zoom)-float32(r.Min.Y))
			to = c.raster.LineTo
		}
		c.raster.ClosePath()
	}
	c.mask = image.Alpha{Pix: append(c.mask.Pix[:0], make([]uint8, r.Dx()*r.Dy())...), Stride: r.Dx(), Rect: c.raster.Bounds()}
	c.raster.Draw(&c.mask, c.mask.Rect, image.Opaque, image.Point{})
	return c.mask.Pix
}

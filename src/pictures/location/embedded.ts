import { clearJpegSegments, clearPhotoshopResources } from './jpeg.ts';
import { clearMovies } from './quicktime.ts';
import { clearXmpAnywhere } from './xmp.ts';

/** Clears the metadata that can be known by its signature, whatever holds it: a trailer, a preview, a damaged file. */
export function clearEmbedded(bytes: Buffer): void {
  // Segments come first: a block that is split among them has to be edited whole.
  clearJpegSegments(bytes);
  clearPhotoshopResources(bytes);
  clearMovies(bytes);
  clearXmpAnywhere(bytes);
}

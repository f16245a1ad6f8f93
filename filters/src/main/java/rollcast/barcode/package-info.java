/**
 * Finds the codes on a page, so that they can be redrawn on whole dots. {@code CodeLocator} looks among the connected
 * components for rows of bars and for matrices. {@code SymbolSampler} measures the edges in each such box, finds the
 * grid of modules that they keep to, and has ZXing decode the modules. The modules are what is drawn again, never the
 * payload, so a code keeps its symbology and its bytes. Each new picture is read back before it is used. Codes that
 * slant, or are light on dark, are not found.
 */
package rollcast.barcode;

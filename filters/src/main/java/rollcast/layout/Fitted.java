package rollcast.layout;

import rollcast.picture.Greymap;

/** A page as a picture as wide as the head, one pixel a dot. */
public record Fitted(Greymap picture, Step step) {}

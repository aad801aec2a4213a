package stackbook.protocol;

import java.util.List;

/**
 * A client's message whose signature has been checked.
 *
 * @param route the frames that lead a reply back to the client
 */
record Message(
    Channel channel, List<byte[]> route, String type, Json header, Json metadata, Json content) {}

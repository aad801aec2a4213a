package stackbook.protocol;

import org.zeromq.SocketType;

/** The kernel's five sockets, each with the connection file's name for its port. */
enum Channel {
  CONTROL("control_port", SocketType.ROUTER),
  IOPUB("iopub_port", SocketType.XPUB),
  SHELL("shell_port", SocketType.ROUTER),
  STDIN("stdin_port", SocketType.ROUTER),
  // A ROUTER that returns all frames answers the client's REQ socket just as a REP would.
  HEARTBEAT("hb_port", SocketType.ROUTER);

  final String portField;
  final SocketType socketType;

  Channel(String portField, SocketType socketType) {
    this.portField = portField;
    this.socketType = socketType;
  }
}

/*
 * Stands in for Windows's usbprint.sys under Wine, where a driver is an ordinary program and may use sockets.
 * It passes each request to UsbPrintGadget.java, and completes it when that answers.
 */
#include <ddk/wdm.h>

#define GADGET_PORT 9001
#define CANCEL 0xFF
#define PATH L"\\??\\USB#VID_04B8&PID_0E28#J7KF012345#{28d78fad-5a12-11d1-ae5b-0000f803a8c2}"

/* These headers cannot be included beside the kernel's. */
int WSAStartup(unsigned short version, void *about);
ULONG_PTR socket(int family, int type, int protocol);
int connect(ULONG_PTR socket, const void *address, int bytes);
int setsockopt(ULONG_PTR socket, int level, int name, const void *value, int bytes);
int send(ULONG_PTR socket, const void *data, int bytes, int flags);
int recv(ULONG_PTR socket, void *data, int bytes, int flags);

/* In a request, code is the major function or the control code. In an answer, it is the status. */
struct header {
    IRP *irp;
    ULONG code;
    ULONG bytes;
};

static ULONG_PTR gadget;

static void ask(IRP *irp, ULONG code, ULONG bytes) {
    struct header request = {irp, code, bytes};
    send(gadget, &request, sizeof request, 0);
}

static BOOLEAN receive(void *data, ULONG bytes) {
    for (ULONG done = 0; done < bytes;) {
        int count = recv(gadget, (char *) data + done, bytes - done, 0);
        if (count <= 0) {
            return FALSE;
        }
        done += count;
    }
    return TRUE;
}

static void cancel(DEVICE_OBJECT *device, IRP *irp) {
    ask(irp, CANCEL, 0);
    IoReleaseCancelSpinLock(irp->CancelIrql);
}

static NTSTATUS dispatch(DEVICE_OBJECT *device, IRP *irp) {
    IO_STACK_LOCATION *call = IoGetCurrentIrpStackLocation(irp);
    IoMarkIrpPending(irp);
    (void) IoSetCancelRoutine(irp, cancel);
    switch (call->MajorFunction) {
    case IRP_MJ_WRITE:
        ask(irp, IRP_MJ_WRITE, call->Parameters.Write.Length);
        send(gadget, irp->AssociatedIrp.SystemBuffer, call->Parameters.Write.Length, 0);
        break;
    case IRP_MJ_READ:
        ask(irp, IRP_MJ_READ, call->Parameters.Read.Length);
        break;
    case IRP_MJ_DEVICE_CONTROL:
        ask(irp, call->Parameters.DeviceIoControl.IoControlCode, call->Parameters.DeviceIoControl.OutputBufferLength);
        break;
    default:
        ask(irp, call->MajorFunction, 0);
    }
    return STATUS_PENDING;
}

static void complete_all(void *unused) {
    struct header answer;
    while (receive(&answer, sizeof answer)) {
        IRP *irp = answer.irp;
        KIRQL level;
        if (IoGetCurrentIrpStackLocation(irp)->MajorFunction != IRP_MJ_WRITE) {
            receive(irp->AssociatedIrp.SystemBuffer, answer.bytes);
        }
        IoAcquireCancelSpinLock(&level);
        (void) IoSetCancelRoutine(irp, NULL);
        IoReleaseCancelSpinLock(level);
        irp->IoStatus.Status = answer.code;
        irp->IoStatus.Information = answer.bytes;
        IoCompleteRequest(irp, IO_NO_INCREMENT);
    }
}

NTSTATUS DriverEntry(DRIVER_OBJECT *driver, UNICODE_STRING *key) {
    static const UCHAR loopback[16] = {2, 0, GADGET_PORT >> 8, GADGET_PORT & 0xFF, 127, 0, 0, 1};
    static const UCHAR functions[] = {IRP_MJ_CREATE, IRP_MJ_CLOSE, IRP_MJ_READ, IRP_MJ_WRITE, IRP_MJ_DEVICE_CONTROL};
    static const int no_delay = 1;
    static char about[512];
    UNICODE_STRING name = RTL_CONSTANT_STRING(L"\\Device\\UsbPrint0"), path = RTL_CONSTANT_STRING(PATH);
    DEVICE_OBJECT *device;
    HANDLE thread;

    WSAStartup(0x202, about);
    gadget = socket(2, 1, 6);
    setsockopt(gadget, 6, 1, &no_delay, sizeof no_delay);
    if (connect(gadget, loopback, sizeof loopback) != 0) {
        return STATUS_NO_SUCH_DEVICE;
    }
    for (unsigned i = 0; i < sizeof functions; i++) {
        driver->MajorFunction[functions[i]] = dispatch;
    }
    PsCreateSystemThread(&thread, THREAD_ALL_ACCESS, NULL, NULL, NULL, complete_all, NULL);
    IoCreateDevice(driver, 0, &name, FILE_DEVICE_PRINTER, 0, FALSE, &device);
    device->Flags |= DO_BUFFERED_IO;
    return IoCreateSymbolicLink(&path, &name);
}

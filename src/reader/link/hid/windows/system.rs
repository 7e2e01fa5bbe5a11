//! What Windows knows of HID devices, by functions that Windows 7 has. None reaches a device.

use std::fs::File;
use std::io;
use std::os::windows::io::AsRawHandle;
use std::ptr;

use windows_sys::Win32::Devices::DeviceAndDriverInstallation::{
    CM_DRP_ADDRESS, CM_Get_DevNode_Registry_PropertyW, CM_Get_Device_IDW,
    CM_Get_Device_Interface_List_SizeW, CM_Get_Device_Interface_ListW, CM_Get_Parent,
    CM_Locate_DevNodeW, CR_BUFFER_SMALL, CR_SUCCESS, MAX_DEVICE_ID_LEN,
};
use windows_sys::Win32::Devices::HumanInterfaceDevice::{
    GUID_DEVINTERFACE_HID, HIDD_ATTRIBUTES, HIDP_CAPS, HIDP_STATUS_SUCCESS, HidD_FreePreparsedData,
    HidD_GetAttributes, HidD_GetPreparsedData, HidD_SetNumInputBuffers, HidP_GetCaps,
};

use crate::error::Detail;
use crate::reader::link::device::Ids;
use crate::{Result, Status};

/// The path of every HID collection that is present.
pub(super) fn hid_paths() -> Result<Vec<String>> {
    let (class, any_device) = (&GUID_DEVINTERFACE_HID, ptr::null());
    let mut code = CR_BUFFER_SMALL;
    // The list can grow between the two calls.
    for _ in 0..4 {
        let mut len = 0;
        // SAFETY: it reads the class and writes one number.
        code = unsafe { CM_Get_Device_Interface_List_SizeW(&mut len, class, any_device, 0) };
        let mut list = vec![0; len as usize];
        if code == CR_SUCCESS {
            // SAFETY: the list has room for `len` characters.
            code = unsafe {
                CM_Get_Device_Interface_ListW(class, any_device, list.as_mut_ptr(), len, 0)
            };
        }
        if code == CR_SUCCESS {
            let paths = list.split(|&unit| unit == 0).take_while(|path| !path.is_empty());
            return Ok(paths.filter_map(|path| String::from_utf16(path).ok()).collect());
        }
    }
    Err(Status::Io.with(Detail::Code(code)))
}

/// A device in the system's tree. Each question gives None once it has gone.
pub(super) struct Node(u32);

impl Node {
    pub(super) fn named(name: &str) -> Option<Node> {
        let name: Vec<_> = name.encode_utf16().chain([0]).collect();
        let mut node = 0;
        // SAFETY: the name is terminated, and one number is written.
        (unsafe { CM_Locate_DevNodeW(&mut node, name.as_ptr(), 0) } == CR_SUCCESS)
            .then_some(Node(node))
    }

    pub(super) fn parent(&self) -> Option<Node> {
        let mut parent = 0;
        // SAFETY: it writes one number.
        (unsafe { CM_Get_Parent(&mut parent, self.0, 0) } == CR_SUCCESS).then_some(Node(parent))
    }

    /// In capitals.
    pub(super) fn name(&self) -> Option<String> {
        let mut name = [0; MAX_DEVICE_ID_LEN as usize + 1];
        // SAFETY: the length is the buffer's.
        let code = unsafe { CM_Get_Device_IDW(self.0, name.as_mut_ptr(), name.len() as u32, 0) };
        let name = name.split(|&unit| unit == 0).next().filter(|_| code == CR_SUCCESS)?;
        Some(String::from_utf16_lossy(name).to_ascii_uppercase())
    }

    /// A USB device's port on its hub.
    pub(super) fn port(&self) -> Option<u32> {
        let (mut port, mut size) = (0u32, 4);
        let value = (&raw mut port).cast();
        // SAFETY: the size is the value's, and the kind may be null.
        let code = unsafe {
            CM_Get_DevNode_Registry_PropertyW(
                self.0,
                CM_DRP_ADDRESS,
                ptr::null_mut(),
                value,
                &mut size,
                0,
            )
        };
        Some(port).filter(|port| code == CR_SUCCESS && (1..=255).contains(port))
    }
}

pub(super) struct Collection {
    pub(super) ids: Ids,
    pub(super) usage_page: u16,
    pub(super) input_len: usize,
    pub(super) output_len: usize,
}

fn succeeded(result: bool) -> io::Result<()> {
    if result { Ok(()) } else { Err(io::Error::last_os_error()) }
}

impl Collection {
    pub(super) fn of(file: &File) -> io::Result<Collection> {
        let mut attributes =
            HIDD_ATTRIBUTES { Size: size_of::<HIDD_ATTRIBUTES>() as u32, ..Default::default() };
        let mut capabilities = HIDP_CAPS::default();
        let mut data = 0;
        // SAFETY: the handle is open, the structures are Windows' own, and the data is freed once,
        // after its only use.
        let status = unsafe {
            succeeded(HidD_GetAttributes(file.as_raw_handle(), &mut attributes))?;
            succeeded(HidD_GetPreparsedData(file.as_raw_handle(), &mut data))?;
            let status = HidP_GetCaps(data, &mut capabilities);
            HidD_FreePreparsedData(data);
            status
        };
        if status != HIDP_STATUS_SUCCESS {
            return Err(io::ErrorKind::InvalidData.into());
        }
        Ok(Collection {
            ids: Ids { vendor: attributes.VendorID, product: attributes.ProductID },
            usage_page: capabilities.UsagePage,
            input_len: capabilities.InputReportByteLength.into(),
            output_len: capabilities.OutputReportByteLength.into(),
        })
    }
}

/// Windows keeps 32 reports and then drops the oldest. The longest reply has 37.
pub(super) fn make_room_for_a_reply(file: &File) -> io::Result<()> {
    // SAFETY: the handle is open.
    succeeded(unsafe { HidD_SetNumInputBuffers(file.as_raw_handle(), 128) })
}

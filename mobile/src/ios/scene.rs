//! The UIScene life cycle, which the iOS 27 SDK demands and winit 0.30 lacks.
//!
//! A window is seen only once it belongs to a scene. UIKit connects the scene and winit makes the window,
//! in either order, and UIKit may later drop a background app's scene and connect another.
//!
//! Suspending and resuming need nothing here: winit listens for `UIApplication`'s notifications, which
//! UIKit posts with or without scenes.

#![expect(clippy::missing_safety_doc, reason = "clippy misses those inside `extern_protocol!`")]

use std::cell::RefCell;

use objc2::{
    ClassType, DeclaredClass, ProtocolType, declare_class, extern_protocol, msg_send, msg_send_id,
    mutability::MainThreadOnly,
    rc::Retained,
    runtime::{NSObject, NSObjectProtocol, ProtocolObject},
};
use objc2_ui_kit::{UICoordinateSpace, UIResponder, UIWindow};

/// Scenes are held as their superclass: objc2-ui-kit is built with only the classes that winit uses.
type UIWindowScene = UIResponder;

// Only the main thread can hold either.
thread_local! {
    static SCENE: RefCell<Option<Retained<UIWindowScene>>> = const { RefCell::new(None) };
    static WINDOW: RefCell<Option<Retained<UIWindow>>> = const { RefCell::new(None) };
}

/// Must come before `UIApplicationMain`, which looks the class up by the name in the plist's scene manifest.
pub(super) fn register_delegate() {
    SceneDelegate::class();
}

/// Puts `window` on the screen, as soon as there is a scene.
pub(super) fn show(window: Retained<UIWindow>) {
    WINDOW.set(Some(window));
    attach();
}

fn attach() {
    // Cloned, so that nothing is borrowed if UIKit calls back.
    let Some(scene) = SCENE.with_borrow(Clone::clone) else { return };
    let Some(window) = WINDOW.with_borrow(Clone::clone) else { return };
    // SAFETY: the manifest names the delegate for the application role alone, whose scenes are
    // `UIWindowScene`s. Both messages date from iOS 13 and have these types.
    let space: Retained<ProtocolObject<dyn UICoordinateSpace>> = unsafe {
        let () = msg_send![&window, setWindowScene: &*scene];
        msg_send_id![&scene, coordinateSpace]
    };
    // winit sized the window to the screen, of which an iPad's scene may have only a part.
    window.setFrame(space.bounds());
    window.makeKeyAndVisible();
}

extern_protocol!(
    /// UIKit refuses a delegate class that does not declare this protocol.
    ///
    /// # Safety
    ///
    /// The methods that a class provides must have UIKit's signatures.
    unsafe trait UISceneDelegate: NSObjectProtocol {}

    // SAFETY: UIKit has a protocol of this name.
    unsafe impl ProtocolType for dyn UISceneDelegate {}
);

extern_protocol!(
    /// What UIKit expects of a window scene's delegate.
    ///
    /// # Safety
    ///
    /// As for [`UISceneDelegate`].
    unsafe trait UIWindowSceneDelegate: UISceneDelegate {}

    // SAFETY: UIKit has a protocol of this name.
    unsafe impl ProtocolType for dyn UIWindowSceneDelegate {}
);

declare_class!(
    struct SceneDelegate;

    // SAFETY: `UIResponder` may be subclassed, and UIKit uses the delegate on the main thread alone.
    // The class has no fields and no `Drop`, so the inherited `init` that UIKit calls is enough.
    unsafe impl ClassType for SceneDelegate {
        #[inherits(NSObject)]
        type Super = UIResponder;
        type Mutability = MainThreadOnly;
        const NAME: &'static str = "SteerLibSceneDelegate";
    }

    impl DeclaredClass for SceneDelegate {}

    // SAFETY: inherited from `NSObject`.
    unsafe impl NSObjectProtocol for SceneDelegate {}

    // SAFETY: in UIKit, both methods take objects that are never nil, and return nothing.
    unsafe impl UISceneDelegate for SceneDelegate {
        #[method(scene:willConnectToSession:options:)]
        fn will_connect(&self, scene: &UIWindowScene, _session: &NSObject, _options: &NSObject) {
            SCENE.set(Some(scene.retain()));
            attach();
        }

        #[method(sceneDidDisconnect:)]
        fn did_disconnect(&self, scene: &UIWindowScene) {
            // Its successor may have connected already.
            SCENE.with_borrow_mut(|current| current.take_if(|current| **current == *scene));
        }
    }

    // SAFETY: all its methods are optional.
    unsafe impl UIWindowSceneDelegate for SceneDelegate {}
);

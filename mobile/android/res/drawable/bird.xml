<?xml version="1.0" encoding="utf-8"?>
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp" android:height="108dp" android:viewportWidth="108" android:viewportHeight="108">
    <!-- Launchers may crop all but a circle of 66 in the middle. -->
    <group android:translateX="54" android:translateY="54" android:rotation="-45" android:scaleX="0.85" android:scaleY="0.85">
        <path android:fillColor="#48d6c8" android:fillAlpha="0.7"
            android:pathData="M15,0 C14,-12 2,-23 -18,-27 C-7,-18 -3,-10 -3,0 C-3,10 -7,18 -18,27 C2,23 14,12 15,0 Z" />
        <path android:fillColor="#48d6c8"
            android:pathData="M30,0 C24,-6 12,-7 2,-5 L-12,-3 L-30,-9 L-21,0 L-30,9 L-12,3 L2,5 C12,7 24,6 30,0 Z" />
    </group>
</vector>

<?xml version="1.0" encoding="utf-8"?>
<resources>
    <color name="sky">#080d1a</color>

    <!-- The template's theme has an action bar, and launches white. -->
    <style name="AppTheme" parent="android:Theme.Material.NoActionBar.Fullscreen">
        <item name="android:windowBackground">@color/sky</item>
    </style>
</resources>

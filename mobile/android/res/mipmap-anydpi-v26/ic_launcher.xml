<?xml version="1.0" encoding="utf-8"?>
<adaptive-icon xmlns:android="http://schemas.android.com/apk/res/android">
    <background android:drawable="@color/sky" />
    <foreground android:drawable="@drawable/bird" />
    <monochrome android:drawable="@drawable/bird" />
</adaptive-icon>
